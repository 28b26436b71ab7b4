#!/bin/sh
# Prints derived.trust, from the library of the installed SWI-Prolog.
#
#     ./derive.sh path/to/tritset > derived.trust
set -eu
tritset=$(realpath "$1")
cd "$(swipl -g 'absolute_file_name(swi(library), Folder), writeln(Folder)' -t halt)/.."
for name in assoc base32 base64 charsio codesio csv dicts heaps iso_639 lists ordsets oset \
    pairs prolog_code rbtrees strings terms ugraphs url utf8 varnumbers xpath; do
    set -- "$@" "library/$name.pl"
done
shift
"$tritset" summarize "$@"
