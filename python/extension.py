"""Describes the extension module `ladder._ladder` to CFFI. It runs in the top folder."""

import re
import sys
from pathlib import Path

import clingo
from cffi import FFI  # type: ignore[import-untyped,unused-ignore]

VERSION = re.findall(r"\bversion: '(.*)'", Path("meson.build").read_text())[0]

DECLARATIONS = """
typedef uint64_t clingo_symbol_t;
typedef ... clingo_ast_t;
typedef ... clingo_control_t;
typedef ... clingo_model_t;
typedef ... clingo_options_t;
typedef ... clingo_statistics_t;
typedef ... ladder_theory_t;
typedef struct { int type; int64_t int_number; } ladder_value_t;

extern "Python" bool pyladder_rewrite(clingo_ast_t*, void*);
extern "Python" bool pyladder_has_main(void);
extern "Python" bool pyladder_run_main(clingo_control_t*, ladder_theory_t*);
const char* clingo_error_message(void);
bool ladder_create(ladder_theory_t**);
bool ladder_create_dl(ladder_theory_t**);
bool ladder_destroy(ladder_theory_t*);
void ladder_version(int*, int*, int*);
bool ladder_configure(ladder_theory_t*, const char*, const char*);
bool ladder_register(ladder_theory_t*, clingo_control_t*);
bool ladder_register_options(ladder_theory_t*, clingo_options_t*);
bool ladder_validate_options(ladder_theory_t*);
bool ladder_rewrite_ast(ladder_theory_t*, clingo_ast_t*, bool (*)(clingo_ast_t*, void*), void*);
bool ladder_load(ladder_theory_t*, const char* const*, size_t, bool*);
bool ladder_add(ladder_theory_t*, const char*);
bool ladder_prepare(ladder_theory_t*, clingo_control_t*);
bool ladder_on_model(ladder_theory_t*, clingo_model_t*);
bool ladder_on_statistics(ladder_theory_t*, clingo_statistics_t*, clingo_statistics_t*);
bool ladder_caveat(ladder_theory_t*, const char**);
size_t ladder_variable_count(ladder_theory_t*);
bool ladder_lookup_symbol(ladder_theory_t*, clingo_symbol_t, size_t*);
clingo_symbol_t ladder_get_symbol(ladder_theory_t*, size_t);
void ladder_assignment_begin(ladder_theory_t*, uint32_t, size_t*);
bool ladder_assignment_next(ladder_theory_t*, uint32_t, size_t*);
bool ladder_assignment_has_value(ladder_theory_t*, uint32_t, size_t);
void ladder_assignment_get_value(ladder_theory_t*, uint32_t, size_t, ladder_value_t*);
int ladder_main(const char* const*, size_t, bool, bool (*)(void),
                bool (*)(clingo_control_t*, ladder_theory_t*));
"""

builder = FFI()
builder.cdef(DECLARATIONS)
# The module is not linked to clingo: importing `clingo` first makes its C API available.
builder.set_source(
    "ladder._ladder",
    '#include "binding.hpp"',
    source_extension=".cpp",
    include_dirs=["include", "python", str(Path(clingo.__file__).parent)],
    define_macros=[("LADDER_VERSION", f'"{VERSION}"')],
    depends=[str(path) for top in ("include", "python") for path in Path(top).rglob("*.hpp")],
    extra_compile_args=["-std=c++20", "-g0", "-fvisibility=hidden"],
    extra_link_args=["-undefined", "dynamic_lookup"] if sys.platform == "darwin" else [],
)
