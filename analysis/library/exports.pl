% Lists every predicate of the installed SWI-Prolog's system and library, the arguments that it
% declares to call, and the hooks. The library files are read, not loaded. Given the listings of
% older versions, it prints only what they lack.
%
%     swipl exports.pl > exports/9.0.trust
%     swipl exports.pl -- exports/9.0.trust > exports/9.2.trust

:- initialization(main, main).
:- dynamic exported/2, declared/2, transparent/2, reexported/2, hook/2, listed/1.

main(Older) :-
    maplist(note_listing, Older),
    findall(Head, system_predicate(Head), System),
    forall(system_hook(Module, Indicator), assertz(hook(Module, Indicator))),
    findall(Library-File, library_file(Library, File), Found),
    sort(Found, Libraries),
    forall(member(Library-File, Libraries), scan(Library, File)),
    current_prolog_flag(version_data, swi(Major, Minor, Patch, _)),
    ( Older == [] -> Verb = has ; Verb = adds ),
    format('% What SWI-Prolog ~d.~d.~d ~w. Written by exports.pl: do not edit.~n',
           [Major, Minor, Patch, Verb]),
    print_section(system, System),
    forall(( member(Library-File, Libraries), once(exported(Library, _) ; reexported(Library, _)) ),
           print_library(Library, File)),
    forall(setof(Indicator, hook(Module, Indicator), Hooks),
           print_section(hooks(Module), Hooks)).

note_listing(File) :-
    % A name such as table is written bare, so it must be no prefix operator.
    forall(( current_op(_, fx, Name), Name \== (:-) ), catch(op(0, fx, plain:Name), _, true)),
    read_file_to_terms(File, Terms, [module(plain)]),
    forall(( member(Term, Terms), item(Term, Item) ), assertz(listed(Item))).

is_listed(Name/Arity) :-
    functor(Head, Name, Arity),
    ( listed(Name/Arity) ; listed((Head :- _)) ), !.
is_listed(calls(Name, Modes)) :-
    length(Modes, Arity),
    is_listed(Name/Arity).

% The system

system_predicate(Entry) :-
    predicate_property(system:Head, defined),
    functor(Head, Name, Arity),
    (   predicate_property(system:Head, meta_predicate(Declaration))
    ->  entry(Declaration, Entry)
    ;   Entry = Name/Arity
    ).

system_hook(Module, Name/Arity) :-
    member(Module, [user, prolog]),
    predicate_property(Module:Head, multifile),
    \+ predicate_property(Module:Head, imported_from(_)),
    functor(Head, Name, Arity).

% The library

library_file(Library, File) :-
    absolute_file_name(swi(library), Root, [file_type(directory)]),
    directory_member(Root, File, [recursive(true), extensions([pl])]),
    library_name(File, Library).

% Some folders below the library's are on the library path too, so a file may have two names.
library_name(File, Library) :-
    absolute_file_name(library(.), Folder, [file_type(directory), solutions(all)]),
    atom_concat(Folder, /, Prefix),
    atom_concat(Prefix, Relative, File),
    \+ sub_atom(Relative, 0, _, _, 'ext/'),
    file_name_extension(Library, _, Relative).

scan(Library, File) :-
    setup_call_cleanup(open(File, read, Stream), directives(Stream, Directives), close(Stream)),
    (   memberchk(module(Module, _), Directives)
    ->  forall(member(Directive, Directives), ignore(note(Directive, Library-File, Module)))
    ;   true
    ).

directives(Stream, Directives) :-
    (   catch(read_term(Stream, Term, [module(scratch), quasi_quotations(_)]), _, fail)
    ->  true
    ;   Term = unreadable
    ),
    (   Term == end_of_file
    ->  Directives = []
    ;   subsumes_term((:- _), Term)
    ->  Term = (:- Directive),
        forall(( sub_term(Op, Directive), subsumes_term(op(_, _, _), Op) ),
               catch(scratch:Op, _, true)),
        Directives = [Directive|Rest],
        directives(Stream, Rest)
    ;   directives(Stream, Directives)
    ).

note(module(_, Exports), Library-_, _) :-
    note_exports(Exports, Library).
note(export(Exports), Library-_, _) :-
    note_exports(Exports, Library).
note(reexport(_, Exports), Library-_, _) :-
    is_list(Exports),
    note_exports(Exports, Library).
note(reexport(Files, except(_)), Source, Module) :-
    note(reexport(Files), Source, Module).
note(reexport(Files), Library-From, _) :-
    forall(( item(Files, Spec),
             absolute_file_name(Spec, File, [ file_type(prolog), access(read), relative_to(From),
                                              file_errors(fail) ]),
             once(library_name(File, Other)) ),
           assertz(reexported(Library, Other))).
note(meta_predicate(Heads), Library-_, _) :-
    forall(( item(Heads, Qualified), strip_module(Qualified, _, Head) ),
           assertz(declared(Library, Head))).
note(module_transparent(Items), Library-_, _) :-
    forall(( item(Items, Item), indicator(Item, Indicator) ),
           assertz(transparent(Library, Indicator))).
note(multifile(Items), _, Own) :-
    forall(( item(Items, Item), strip_module(Own:Item, Module, Plain),
             indicator(Plain, Indicator) ),
           assertz(hook(Module, Indicator))).

note_exports(Exports, Library) :-
    forall(( item(Exports, Export), indicator(Export, Indicator) ),
           assertz(exported(Library, Indicator))).

item(Items, Item) :- is_list(Items), !, member(Some, Items), item(Some, Item).
item((First, Rest), Item) :- !, ( item(First, Item) ; item(Rest, Item) ).
item(Item, Item).

indicator(Name/Arity, Name/Arity) :- atom(Name).
indicator(Name//Count, Name/Arity) :- atom(Name), Arity is Count + 2.
indicator(Old as Name, Name/Arity) :- indicator(Old, _/Arity).

library_entry(Library, Entry) :-
    exported(Library, Name/Arity),
    functor(Head, Name, Arity),
    (   declared(Library, Head)
    ->  entry(Head, Entry)
    ;   transparent(Library, Name/Arity)
    ->  Head =.. [_|Specifiers], maplist(=(:), Specifiers), entry(Head, Entry)
    ;   Entry = Name/Arity
    ).

% entry(+Declaration, -Entry): Name/Arity, or calls(Name, Modes) if it has a meta-argument.

entry(Declaration, Entry) :-
    Declaration =.. [Name|Specifiers],
    maplist(mode, Specifiers, Modes),
    (   maplist(==(any), Modes)
    ->  length(Modes, Arity), Entry = Name/Arity
    ;   Entry = calls(Name, Modes)
    ).

mode(Specifier, Specifier) :-
    nonvar(Specifier), ( integer(Specifier) ; memberchk(Specifier, [:, ^, //]) ), !.
mode(_, any).

% Printing

print_library(Library, File) :-
    file_name_extension(Base, _, File),
    (   '$in_library'(_, _, Base) -> Heading = autoload ; Heading = library ),
    findall(Entry, library_entry(Library, Entry), Entries),
    Section =.. [Heading, Library],
    print_section(Section, Entries).

print_section(Section, Entries) :-
    exclude(is_listed, Entries, New),
    (   New == [], is_listed_heading(Section)
    ->  true
    ;   nl,
        print_directive(Section),
        forall(( Section =.. [Kind, Library], Kind \== hooks, reexported(Library, Other) ),
               print_directive(reexport(Other))),
        print_entries(New)
    ).

is_listed_heading(Section) :-
    Section =.. [_|Names],
    listed((:- Old)),
    Old =.. [_|Paths],
    maplist([Path, Name]>>format(atom(Name), '~w', [Path]), Paths, Names),
    !.

print_directive(system) :- !, format(':- system.~n').
print_directive(Directive) :-
    Directive =.. [Name, Path],
    format(':- ~w(~@).~n', [Name, print_path(Path)]).

print_path(Path) :-
    atomic_list_concat([First|Rest], /, Path),
    print_name(First),
    forall(member(Segment, Rest), ( write(/), print_name(Segment) )).

print_entries(Entries) :-
    sort(Entries, Sorted),
    findall(Text, ( member(Name/Arity, Sorted),
                    format(atom(Text), '~@/~d', [print_name(Name), Arity]) ),
            Texts),
    print_listing(Texts, 0),
    forall(member(calls(Name, Modes), Sorted),
           ( atomic_list_concat(Modes, ', ', Arguments),
             format('~@(~w) :- unknown.~n', [print_name(Name), Arguments]) )).

print_listing([], _).
print_listing([Text|Texts], Column) :-
    atom_length(Text, Length),
    (   Column =:= 0 -> Start = 0
    ;   Column + Length > 97 -> format(',~n'), Start = 0
    ;   write(', '), Start is Column + 2
    ),
    write(Text),
    ( Texts == [] -> format('.~n') ; true ),
    End is Start + Length,
    print_listing(Texts, End).

print_name(Name) :-
    format(atom(Text), '~q', [Name]),
    sub_atom(Text, 0, 1, _, First),
    (   ( char_type(First, lower) ; First == '\'' )
    ->  write(Text)
    ;   atomic_list_concat(Pieces, \, Text),
        atomic_list_concat(Pieces, \\, Escaped),
        format('\'~w\'', [Escaped])
    ).
