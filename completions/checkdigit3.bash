# Made by `checkdigit3 completion bash`.
_checkdigit3() {
    local IFS=$' \t\n'
    local line=${COMP_LINE-${COMP_WORDS[*]}} current= before= piece= at
    local words= paths= options= path
    # Bash also splits words at : and =, so join the pieces that no space parts.
    for ((at = 0; at <= COMP_CWORD; at++)); do
        piece=${COMP_WORDS[at]}
        if [[ $line == [[:space:]]* ]]; then
            before=${current:-$before} current=
        fi
        current+=$piece line=${line#"${line%%[![:space:]]*}"}
        line=${line#"$piece"}
        # A redirection ends a word, with or without a space.
        [[ $piece == [\<\>]* ]] && before='>' current=
    done
    if [[ $current == --*=* ]]; then
        before=${current%%=*} current=${current#*=}
    fi
    # Only the last piece is replaced, so the start of the word is cut from each offer.
    local start=$current
    [[ $piece == *[!:=]* ]] && start=${current%"$piece"}
    if [[ $before == '>' ]]; then
        paths=-f
    elif ((COMP_CWORD == 1)); then
        words='encode check diagnose table assign recover codes audit generate completion' options='-h --help --version'
    else
        case ${COMP_WORDS[1]}:$before in
            encode:-f | encode:--file) paths=-f ;;
            encode:-c | encode:--column) ;;
            encode:--delimiter) ;;
            encode:--sheet) ;;
            encode:--skip-lines) ;;
            encode:--encoding) ;;
            encode:--code) words='dunning dunning-rcs dunning-src dunning-scr dunning-crs dunning-csr verhoeff-block verhoeff-irregular disjoint-1 disjoint-2 disjoint-3 disjoint-4 disjoint-5 disjoint-6 luhn damm verhoeff-d5' paths=-f ;;
            encode:--relabel) ;;
            encode:--by) ;;
            encode:--category) ;;
            encode:--position) words='last middle first' ;;
            encode:--into) ;;
            encode:-o | encode:--output) paths=-f ;;
            encode:*) paths=-f options='-f --file -c --column --strict --allow-empty --fail-on-warning --delimiter --header --no-header --sheet --skip-lines --encoding --code --relabel --by --category --position --into -o --output -h --help' ;;
            check:-f | check:--file) paths=-f ;;
            check:-c | check:--column) ;;
            check:--delimiter) ;;
            check:--sheet) ;;
            check:--skip-lines) ;;
            check:--encoding) ;;
            check:--code) words='dunning dunning-rcs dunning-src dunning-scr dunning-crs dunning-csr verhoeff-block verhoeff-irregular disjoint-1 disjoint-2 disjoint-3 disjoint-4 disjoint-5 disjoint-6 luhn damm verhoeff-d5' paths=-f ;;
            check:--relabel) ;;
            check:--by) ;;
            check:--category) ;;
            check:--known) paths=-f ;;
            check:--known-column) ;;
            check:--only) words='valid invalid' ;;
            check:--format) words='text csv jsonl' ;;
            check:--color) words='auto always never' ;;
            check:-o | check:--output) paths=-f ;;
            check:*) paths=-f options='-f --file -c --column --strict --allow-empty --fail-on-warning --delimiter --header --no-header --sheet --skip-lines --encoding --code --relabel --by --category --pad --known --known-column -q --quiet --all --only --skip-empty --format --color -o --output -h --help' ;;
            diagnose:-f | diagnose:--file) paths=-f ;;
            diagnose:-c | diagnose:--column) ;;
            diagnose:--delimiter) ;;
            diagnose:--sheet) ;;
            diagnose:--skip-lines) ;;
            diagnose:--encoding) ;;
            diagnose:--code) words='dunning dunning-rcs dunning-src dunning-scr dunning-crs dunning-csr verhoeff-block verhoeff-irregular disjoint-1 disjoint-2 disjoint-3 disjoint-4 disjoint-5 disjoint-6 luhn damm verhoeff-d5' paths=-f ;;
            diagnose:--relabel) ;;
            diagnose:--by) ;;
            diagnose:--category) ;;
            diagnose:--known) paths=-f ;;
            diagnose:--known-column) ;;
            diagnose:--top) ;;
            diagnose:--format) words='text json csv xlsx' ;;
            diagnose:--color) words='auto always never' ;;
            diagnose:-o | diagnose:--output) paths=-f ;;
            diagnose:*) paths=-f options='-f --file -c --column --strict --allow-empty --fail-on-warning --delimiter --header --no-header --sheet --skip-lines --encoding --code --relabel --by --category --pad --known --known-column --rows --no-learn --all --top --skip-empty --format --color -o --output -h --help' ;;
            table:--code) words='dunning dunning-rcs dunning-src dunning-scr dunning-crs dunning-csr verhoeff-block verhoeff-irregular disjoint-1 disjoint-2 disjoint-3 disjoint-4 disjoint-5 disjoint-6 luhn damm verhoeff-d5' paths=-f ;;
            table:--relabel) ;;
            table:--position) words='last middle first' ;;
            table:--format) words='text markdown csv latex html list json regex sql' ;;
            table:-c | table:--column) ;;
            table:--dialect) words='sqlite duckdb postgres mysql spark sqlserver' ;;
            table:--color) words='auto always never' ;;
            table:-o | table:--output) paths=-f ;;
            table:*) options='--code --relabel --position --format -c --column --dialect --color -o --output -h --help' ;;
            assign:-f | assign:--file) paths=-f ;;
            assign:-c | assign:--column) ;;
            assign:--delimiter) ;;
            assign:--sheet) ;;
            assign:--skip-lines) ;;
            assign:--encoding) ;;
            assign:--code) words='dunning dunning-rcs dunning-src dunning-scr dunning-crs dunning-csr verhoeff-block verhoeff-irregular disjoint-1 disjoint-2 disjoint-3 disjoint-4 disjoint-5 disjoint-6 luhn damm verhoeff-d5' paths=-f ;;
            assign:--relabel) ;;
            assign:--by) ;;
            assign:--category) ;;
            assign:--known) paths=-f ;;
            assign:--known-column) ;;
            assign:--count) ;;
            assign:--into) ;;
            assign:-o | assign:--output) paths=-f ;;
            assign:*) paths=-f options='-f --file -c --column --strict --allow-empty --fail-on-warning --delimiter --header --no-header --sheet --skip-lines --encoding --code --relabel --by --category --pad --known --known-column --count --into -o --output -h --help' ;;
            recover:-f | recover:--file) paths=-f ;;
            recover:-c | recover:--column) ;;
            recover:--delimiter) ;;
            recover:--sheet) ;;
            recover:--skip-lines) ;;
            recover:--encoding) ;;
            recover:--code) words='dunning dunning-rcs dunning-src dunning-scr dunning-crs dunning-csr verhoeff-block verhoeff-irregular disjoint-1 disjoint-2 disjoint-3 disjoint-4 disjoint-5 disjoint-6 luhn damm verhoeff-d5' paths=-f ;;
            recover:--relabel) ;;
            recover:--known) paths=-f ;;
            recover:--known-column) ;;
            recover:-o | recover:--output) paths=-f ;;
            recover:*) paths=-f options='-f --file -c --column --strict --allow-empty --fail-on-warning --delimiter --header --no-header --sheet --skip-lines --encoding --code --relabel --pad --known --known-column --any-order -o --output -h --help' ;;
            codes:-o | codes:--output) paths=-f ;;
            codes:*) options='-o --output -h --help' ;;
            audit:--code) words='dunning dunning-rcs dunning-src dunning-scr dunning-crs dunning-csr verhoeff-block verhoeff-irregular disjoint-1 disjoint-2 disjoint-3 disjoint-4 disjoint-5 disjoint-6 luhn damm verhoeff-d5' paths=-f ;;
            audit:--relabel) ;;
            audit:--format) words='text json' ;;
            audit:--color) words='auto always never' ;;
            audit:-o | audit:--output) paths=-f ;;
            audit:*) words='dunning dunning-rcs dunning-src dunning-scr dunning-crs dunning-csr verhoeff-block verhoeff-irregular disjoint-1 disjoint-2 disjoint-3 disjoint-4 disjoint-5 disjoint-6 luhn damm verhoeff-d5' paths=-f options='--code --relabel --format --color -o --output -h --help' ;;
            generate:--seed) ;;
            generate:--time-limit) ;;
            generate:--disjoint) ;;
            generate:--output-dir) paths=-d ;;
            generate:-o | generate:--output) paths=-f ;;
            generate:*) options='--seed --time-limit --detect-triples --disjoint --allow-phonetic --output-dir -o --output -h --help' ;;
            completion:-o | completion:--output) paths=-f ;;
            completion:*) words='bash zsh fish powershell' options='-o --output -h --help' ;;
        esac
    fi
    if [[ $options && ($current == -* || -z $words$paths) ]]; then
        words=$options paths=
    fi
    COMPREPLY=($(compgen -W "$words" -- "$current"))
    if [[ $paths ]]; then
        compopt -o filenames 2>/dev/null
        while IFS= read -r path; do
            if [[ $start && -d $path ]]; then
                path+=/
                compopt -o nospace 2>/dev/null
            fi
            COMPREPLY+=("${path#"$start"}")
        done < <(compgen "$paths" -- "$current")
    fi
}
complete -F _checkdigit3 checkdigit3
