//! Modules: their exports, imports, operators and Ciao packages.

use super::{Loader, Outcome, USER, lists};
use crate::syntax::dialects;
use crate::syntax::operators::{self, Operator, Operators};
use crate::{Atom, Dialect, GapKind, Indicator, ModuleId, Term, TermId};

/// Ciao packages that bring no translation beyond what the reader does itself.
const PLAIN_PACKAGES: &str = "assertions basicmodes block classic clpfd condcomp datafacts dcg default \
    doccomments dynamic hiord iso iso_strict isomodes modes nativeprops noprelude nortchecks pure \
    regtypes tabling unittestdecls";

/// Which exports of a module another one takes.
pub(super) enum Selection {
    /// All but these, which keep a new name if they are given one.
    Except(Vec<(Indicator, Option<Atom>)>),
    /// Only these, under a new name if they are given one.
    Only(Vec<(Indicator, Option<Atom>)>),
}

pub(super) struct Import {
    /// The exporting module, or none for a library that is not read.
    pub from: Option<ModuleId>,
    pub selection: Selection,
    pub reexports: bool,
    pub is_conditional: bool,
}

/// A module while it is being loaded.
pub(super) struct Scope {
    pub name: Atom,
    /// Whether its own file was read. A module that is only named may hold anything.
    pub is_read: bool,
    pub exports: Vec<Indicator>,
    /// Ciao's `:- module(_, _)`.
    pub exports_all: bool,
    pub imports: Vec<Import>,
    pub libraries: Vec<String>,
    /// Those of them that it hands on whole to the modules that import it.
    pub reexported_libraries: Vec<String>,
    /// The modules whose names it inherits before those of `user`.
    pub bases: Vec<ModuleId>,
    pub operators: Operators,
    /// The operators that hold if a declaration that may not have been loaded was not.
    pub displaced_operators: Operators,
    pub exported_operators: Operators,
}

impl Scope {
    pub fn new(name: Atom) -> Scope {
        Scope {
            name,
            is_read: name == Atom::USER,
            exports: Vec::new(),
            exports_all: false,
            imports: Vec::new(),
            libraries: Vec::new(),
            reexported_libraries: Vec::new(),
            bases: Vec::new(),
            operators: Operators::default(),
            displaced_operators: Operators::default(),
            exported_operators: Operators::default(),
        }
    }
}

impl Loader {
    pub(super) fn module_named(&mut self, name: Atom) -> ModuleId {
        *self.module_ids.entry(name).or_insert_with(|| {
            self.scopes.push(Scope::new(name));
            self.scopes.len() - 1
        })
    }

    /// The module `system`, from which all others inherit, if the program puts anything there.
    pub(super) fn system(&self) -> Option<ModuleId> {
        self.module_ids.get(&Atom::SYSTEM).copied()
    }

    /// `Module:term`.
    pub(super) fn qualified(&mut self, module: ModuleId, term: TermId) -> TermId {
        let prefix = self.terms.apply(self.scopes[module].name, &[]);
        let qualified = self.terms.apply(Atom::COLON, &[prefix, term]);
        self.terms.placed_as(qualified, term)
    }

    /// Whether `module` imports the predicate `indicator` straight from `home`, under that name.
    pub(super) fn imports(&self, module: ModuleId, home: ModuleId, indicator: Indicator) -> bool {
        let takes = |import: &Import| match &import.selection {
            Selection::Only(listed) => listed.contains(&(indicator, None)),
            Selection::Except(listed) => {
                self.scopes[home].exports.contains(&indicator)
                    && listed.iter().all(|each| each.0 != indicator)
            }
        };
        self.scopes[module].imports.iter().any(|import| import.from == Some(home) && takes(import))
    }

    /// Has `module` inherit the names of the module `base`.
    pub(super) fn inherit(&mut self, module: ModuleId, base: TermId) {
        let Some(base) =
            self.terms.atom(base).filter(|&base| base != Atom::USER && base != Atom::SYSTEM)
        else {
            return;
        };
        let base = self.module_named(base);
        if base != module && !self.scopes[module].bases.contains(&base) {
            self.scopes[module].bases.push(base);
        }
    }

    /// `term` without its `Module:` prefixes, and the innermost of them or else `module`.
    pub(super) fn unqualify(
        &mut self,
        mut module: ModuleId,
        mut term: TermId,
    ) -> (ModuleId, TermId) {
        while let Term::Compound(Atom::COLON, &[prefix, inner]) = self.terms.get(term)
            && let Some(name) = self.terms.atom(prefix)
        {
            (module, term) = (self.module_named(name), inner);
        }
        (module, term)
    }

    pub(super) fn begin_module(
        &mut self,
        name: TermId,
        exports: TermId,
        variables: &[Atom],
    ) -> Outcome {
        let name = match self.terms.get(name) {
            Term::Atom(name) => name,
            Term::Variable(_) => {
                let stem = self.files.paths[self.context.file].file_stem().unwrap_or_default();
                self.terms.atoms.intern(&stem.to_string_lossy())
            }
            _ => return Err("the name of a module must be an atom".into()),
        };
        let module = self.module_named(name);
        self.context.module = module;
        self.scopes[module].is_read = true;
        self.note_module_of_file(module);
        self.assume_dialect(self.context.dialect.unwrap_or(Dialect::Swi));
        if let Term::Variable(_) = self.terms.get(exports) {
            self.scopes[module].exports_all = true;
            return Ok(());
        }
        self.export(module, exports, variables)
    }

    pub(super) fn export(
        &mut self,
        module: ModuleId,
        exports: TermId,
        variables: &[Atom],
    ) -> Outcome {
        for item in self.items(exports) {
            let (_, item) = self.unqualify(module, item);
            if let Some(indicator) = self.indicator(item) {
                self.scopes[module].exports.push(indicator);
            } else if let Some(("op", [_, _, _])) = self.terms.named(item) {
                let operators = self.declare_operators(module, item)?;
                self.scopes[module].exported_operators.import(&operators, |_| true);
            } else {
                let found = self.show(item, variables);
                return Err(format!(
                    "expected `name/arity` or `op/3` among the exports, found {found}"
                )
                .into());
            }
        }
        Ok(())
    }

    /// Acts on `op(Priority, Type, Names)`, and returns what it declared.
    pub(super) fn declare_operators(
        &mut self,
        module: ModuleId,
        goal: TermId,
    ) -> Outcome<Operators> {
        let Some((_, &[priority, specifier, names])) = self.terms.callable(goal) else {
            return Err("expected `op(Priority, Type, Names)`".into());
        };
        let operator = match (self.terms.get(priority), self.terms.named(specifier)) {
            (Term::Integer(priority), Some((specifier, []))) => {
                u16::try_from(priority).ok().and_then(|priority| Operator::new(priority, specifier))
            }
            _ => None,
        };
        let operator = operator
            .ok_or("op/3 needs a priority from 0 to 1200 and a type such as `xfy` or `fy`")?;
        let mut declared = Operators::default();
        let (module, names) = self.unqualify(module, names);
        // `[]` alone is the name of an operator, and no empty list.
        let names =
            if self.terms.atom(names) == Some(Atom::NIL) { vec![names] } else { self.items(names) };
        for name in names {
            let (module, name) = self.unqualify(module, name);
            let name = self.terms.atom(name).filter(|&name| name != Atom::COMMA);
            let name = name.ok_or("the name of an operator must be an atom other than `,`")?;
            self.declare_operator(
                if Some(module) == self.system() { USER } else { module },
                name,
                operator,
            );
            declared.declare(name, operator);
        }
        Ok(declared)
    }

    /// If the declaration may not be loaded, the operator that it displaces gives a second reading.
    fn declare_operator(&mut self, module: ModuleId, name: Atom, operator: Operator) {
        let scopes = [
            &self.scopes[module].operators,
            &self.scopes[USER].operators,
            &self.standard_operators,
        ];
        let earlier = operators::find(&scopes, name, operator.fixity);
        let scope = &mut self.scopes[module];
        let displaced = operators::find(&[&scope.displaced_operators], name, operator.fixity);
        scope.operators.declare(name, operator);
        match (
            self.context.is_conditional,
            earlier.filter(|&earlier| earlier != operator),
            displaced,
        ) {
            (true, Some(earlier), None) => scope.displaced_operators.declare(name, earlier),
            (false, _, Some(_)) => scope.displaced_operators.declare(name, operator),
            (true, Some(_), Some(_)) => {
                let name = self.terms.atoms.name(name);
                let message = format!(
                    "the operator `{name}` may have one of three definitions, of which the first and the last are allowed for"
                );
                self.gap(GapKind::SyntaxChange, message);
            }
            _ => {}
        }
    }

    pub(super) fn import_library_operators(&mut self, module: ModuleId, library: &str) {
        let of_package =
            if self.context.is_ciao() { dialects::package_operators(library) } else { &[] };
        let rows = [dialects::library_operators(library), of_package].concat();
        let operators = Operators::from_rows(&rows, &mut self.terms.atoms);
        self.scopes[module].operators.import(&operators, |_| true);
    }

    /// Switches to Ciao's syntax, with `packages`.
    pub(super) fn use_packages(&mut self, packages: TermId) {
        let module = self.context.module;
        if !self.context.is_ciao() {
            self.assume_dialect(Dialect::Ciao);
        }
        for package in self.items(packages) {
            let name = self.library_of(package).or_else(|| self.path_of(package));
            let name = name.unwrap_or_else(|| self.show(package, &[]));
            self.import_library_operators(module, &name);
            if !lists(PLAIN_PACKAGES, &name) {
                self.gap(GapKind::TermExpansion, format!("the package {name} may rewrite clauses"));
            }
            self.scopes[module].libraries.push(name);
        }
    }

    /// Reads the second argument of `use_module/2`, and declares the operators that it names.
    pub(super) fn selection(
        &mut self,
        module: ModuleId,
        imports: Option<TermId>,
        offered: &Operators,
    ) -> (Selection, Operators) {
        let (is_except, items) = match imports.map(|imports| (imports, self.terms.named(imports))) {
            None | Some((_, None | Some(("all", [])))) => (true, Vec::new()),
            Some((_, Some(("except", &[list])))) => (true, self.items(list)),
            Some((list, _)) => (false, self.items(list)),
        };
        let (mut listed, mut operators) = (Vec::new(), Operators::default());
        operators.import(offered, |_| is_except);
        for item in items {
            match self.terms.named(item) {
                Some(("as", &[item, name])) => listed.extend(
                    self.indicator(item).map(|indicator| (indicator, self.terms.atom(name))),
                ),
                Some(("op", &[_, _, name])) if !is_except => {
                    let name = self.terms.atom(name);
                    operators.import(offered, |each| name.is_none_or(|name| name == each));
                    // A pattern such as `op(_, _, _)` selects operators and declares none.
                    operators
                        .import(&self.declare_operators(module, item).unwrap_or_default(), |_| {
                            true
                        });
                }
                _ => listed.extend(self.indicator(item).map(|indicator| (indicator, None))),
            }
        }
        (if is_except { Selection::Except(listed) } else { Selection::Only(listed) }, operators)
    }
}
