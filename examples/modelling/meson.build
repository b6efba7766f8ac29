modelling_examples = []
foreach name : ['flexible-job-shop', 'roster']
  modelling_examples += executable(
    name,
    name.underscorify() + '.cpp',
    dependencies: engine_dep,
    override_options: 'optimization=0',
    build_by_default: false,
  )
endforeach
