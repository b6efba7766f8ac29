install_data('ladder_check.py', rename: 'ladder-check', install_dir: get_option('bindir'), install_mode: 'rwxr-xr-x')
