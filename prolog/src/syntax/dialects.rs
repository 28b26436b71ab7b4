//! The operators of Prolog systems and of their libraries.

use super::operators::Row;

/// ISO's operators, with SWI-Prolog's additions.
pub(crate) const STANDARD: &[Row] = &[
    (1200, "xfx", ":- --> =>"),
    (1200, "fx", ":- ?-"),
    (1150, "fx", "discontiguous dynamic initialization meta_predicate module_transparent"),
    (1150, "fx", "multifile public table thread_initialization thread_local volatile"),
    (1105, "xfy", "|"),
    (1100, "xfy", ";"),
    (1050, "xfy", "-> *->"),
    (1000, "xfy", ","),
    (900, "fy", r"\+"),
    (800, "xfx", ":="),
    (700, "xfx", r"= \= == \== =@= \=@= @< @> @=< @>= =.. is as =:= =\= < > =< >= >:< :<"),
    (600, "xfy", ":"),
    (500, "yfx", r"+ - /\ \/"),
    (400, "yfx", "* / // << >> div mod rdiv rem xor"),
    (200, "xfx", "**"),
    (200, "xfy", "^"),
    (200, "fy", r"- + \"),
    (100, "yfx", "."),
    (1, "fx", "$"),
];

/// What other systems have built in. These apply only to a clause that cannot be read without.
pub(crate) const FALLBACK: &[Row] = &[
    (1200, "xfx", "==>"),
    (1199, "fx", "attribute"),
    (1150, "fx", "block data entry export mode"),
    (700, "fx", "non_counted_backtracking"),
    (900, "fy", "not tnot spy nospy"),
    (400, "yfx", "divmod tdiv"),
    (200, "fy", "? @"),
    // GNU Prolog's finite-domain solver.
    (750, "xfy", r"#<=> #\<=>"),
    (740, "xfy", r"#==> #\==>"),
    (730, "xfy", "##"),
    (730, "yfx", r"#\/ #\\/"),
    (720, "yfx", r"#/\ #\/\"),
    (710, "fy", r"#\"),
    (700, "xfx", r"#= #\= #< #=< #> #>= #=# #\=# #<# #=<# #># #>=#"),
];

/// Ciao's operators, with those of its assertion language.
pub(crate) const CIAO: &[Row] = &[
    (1150, "fx", "data concurrent entry"),
    (1150, "fx", CIAO_ASSERTIONS),
    (1150, "xfx", CIAO_ASSERTIONS),
    (978, "xfx", "::"),
    (975, "xfx", "=>"),
    (550, "xfx", ":"),
    (500, "yfx", "#"),
    (500, "fy", "++ --"),
    (200, "fy", "? @"),
    (0, "yfx", "."),
    (0, "fx", "$ table public volatile"),
];

/// The kinds of Ciao's assertions, which describe a program and do not change it.
pub(crate) const CIAO_ASSERTIONS: &str =
    "calls comp decl exit modedef pred prop regtype success test texec";

const FINITE_DOMAINS: &[Row] = &[
    (760, "yfx", "#<==> #<=>"),
    (750, "xfy", "#==> #=>"),
    (750, "yfx", "#<== #<="),
    (740, "yfx", r"#\/"),
    (730, "yfx", r"#\"),
    (720, "yfx", r"#/\"),
    (710, "fy", r"#\"),
    (700, "xfx", r"#> #< #>= #=< #= #\= in ins in_set"),
    (450, "xfx", ".."),
];

const CHR: &[Row] = &[
    (1200, "xfx", "@"),
    (1190, "xfx", "pragma"),
    (1180, "xfx", "==> <=>"),
    (1150, "fx", "chr_constraint chr_declaration chr_preprocessor chr_type constraints"),
    (1150, "fx", "handler rules ?"),
    (1130, "xfx", "--->"),
    (1100, "xfx", r"\"),
    (500, "yfx", "#"),
];

const XPCE: &[Row] = &[
    (1200, "xfx", ":-> :<-"),
    (910, "xfy", "::"),
    (800, "xfx", ":="),
    (200, "fy", "@"),
    (150, "yfx", "?"),
    (100, "xf", "*"),
];

const XSB: &[Row] = &[
    (1100, "fy", "index ti"),
    (1100, "fx", "mode thread_shared"),
    (1050, "fy", "import"),
    (1050, "fx", "export"),
    (1045, "xfx", "as"),
    (1040, "xfx", "from"),
    (900, "fy", "tnot not"),
];

const FUNCTIONAL: &[Row] = &[
    (1150, "fx", "fun_eval fun_return"),
    (1105, "xfy", "|"),
    (1050, "xfy", "?"),
    (980, "xfx", ":="),
    (910, "fx", "^^"),
    (650, "xfy", "++"),
    (50, "fx", "~"),
    (25, "fy", "^"),
];

/// The operators of a Ciao package, or of a file in its folder. They come on top of those that
/// [`library_operators`] has for the name.
pub(crate) fn package_operators(package: &str) -> &'static [Row] {
    match package.split('/').next().unwrap_or_default() {
        "andorra" => &[(700, "xfx", r"?= ?\=")],
        "argnames" => &[(1150, "fx", "argnames"), (950, "xfx", "=>"), (150, "xfx", "$")],
        "argnames_fsyntax" => &[(160, "xfx", "$~")],
        "arrays" => &[(40, "yf", "[]")],
        "clpfd" => &[(1200, "xfx", "+:"), (700, "xfx", "in"), (550, "xfx", "..")],
        "fsyntax" | "xsyntax" => FUNCTIONAL,
        "functional" => &[(600, "xfy", ".")],
        "indexer" => &[(1150, "fx", "index")],
        "lazy" => &[(1170, "fx", "lazy")],
        "loops" => &[
            (955, "xfy", "else"),
            (950, "fx", "for if while"),
            (700, "xfx", "in"),
            (550, "yfx", ".."),
            (40, "yf", "{}"),
        ],
        "menu" => &[(971, "xfx", "<-"), (970, "xfx", "::"), (900, "fy", "guard")],
        "pillow" => &[(150, "xfx", "$"), (150, "fx", "$")],
        "regexp" => &[(200, "fy", "=~")],
        "sr" => &[(1200, "xfx", "<-"), (1200, "xf", "<-")],
        "statevars" => &[(985, "fx", "let"), (980, "xfx", ":="), (60, "fx", "!")],
        "traits" | "fibers" | "actmod" => &[(800, "xfx", "as"), (40, "yfx", ".")],
        _ => &[],
    }
}

/// The operators that come with a library, a Ciao package or an emulated dialect.
pub(crate) fn library_operators(library: &str) -> &'static [Row] {
    match library {
        "clpfd" | "clp/clpfd" | "clpz" | "bounds" | "clp/bounds" => FINITE_DOMAINS,
        "clpb" | "clp/clpb" => &[(500, "yfx", "#"), (300, "fy", "~")],
        "clpq" | "clpr" => &[(700, "xfx", ".=. .<>. .<. .=<. .>. .>=.")],
        "chr" => CHR,
        "atts" => &[(1199, "fx", "attribute")],
        "pce" => XPCE,
        "xsb" | "dialect/xsb" => XSB,
        "fsyntax" | "functional" => FUNCTIONAL,
        "sicstus" | "sicstus4" => &[(1150, "fx", "block mode"), (1100, "xfy", "do")],
        "block" | "dialect/sicstus/block" => &[(1150, "fx", "block")],
        "tabling" => &[(1150, "fx", "table")],
        "tables" | "wfs" => &[(900, "fy", "tnot")],
        "coinduction" => &[(1150, "fx", "coinductive")],
        "lambda" => &[(201, "xfx", r"+\")],
        "persistency" => &[(1150, "fx", "persistent")],
        "record" => &[(1150, "fx", "record")],
        "rewrite_term" => &[(1200, "xfx", "::=")],
        "xpath" => &[(400, "fx", "/ //"), (200, "fy", "@")],
        "http/html_write" | "http/http_server" => &[(1150, "fx", "html_meta")],
        "http/json_convert" => &[(1150, "fx", "json_object")],
        "semweb/rdf_db" | "semweb/rdf_prefixes" => &[(1150, "fx", "rdf_meta")],
        "semweb/rdf11" => &[(1150, "fx", "rdf_meta"), (650, "xfx", "^^"), (110, "xfx", "@")],
        _ => &[],
    }
}
