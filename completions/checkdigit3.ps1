# Made by `checkdigit3 completion powershell`.
Register-ArgumentCompleter -Native -CommandName checkdigit3 -ScriptBlock {
    param($current, $ast, $cursor)
    $offers = @{
        '' = @{ words = 'encode check diagnose table assign recover codes audit generate completion'; options = '-h --help --version' }
        'encode' = @{ words = ''; paths = $true; options = '-f --file -c --column --strict --allow-empty --fail-on-warning --delimiter --header --no-header --sheet --skip-lines --encoding --code --relabel --by --category --position --into -o --output -h --help' }
        'encode -f' = @{ words = ''; paths = $true }
        'encode --file' = @{ words = ''; paths = $true }
        'encode -c' = @{ words = '' }
        'encode --column' = @{ words = '' }
        'encode --delimiter' = @{ words = '' }
        'encode --sheet' = @{ words = '' }
        'encode --skip-lines' = @{ words = '' }
        'encode --encoding' = @{ words = '' }
        'encode --code' = @{ words = 'dunning dunning-rcs dunning-src dunning-scr dunning-crs dunning-csr verhoeff-block verhoeff-irregular disjoint-1 disjoint-2 disjoint-3 disjoint-4 disjoint-5 disjoint-6 luhn damm verhoeff-d5'; paths = $true }
        'encode --relabel' = @{ words = '' }
        'encode --by' = @{ words = '' }
        'encode --category' = @{ words = '' }
        'encode --position' = @{ words = 'last middle first' }
        'encode --into' = @{ words = '' }
        'encode -o' = @{ words = ''; paths = $true }
        'encode --output' = @{ words = ''; paths = $true }
        'check' = @{ words = ''; paths = $true; options = '-f --file -c --column --strict --allow-empty --fail-on-warning --delimiter --header --no-header --sheet --skip-lines --encoding --code --relabel --by --category --pad --known --known-column -q --quiet --all --only --skip-empty --format --color -o --output -h --help' }
        'check -f' = @{ words = ''; paths = $true }
        'check --file' = @{ words = ''; paths = $true }
        'check -c' = @{ words = '' }
        'check --column' = @{ words = '' }
        'check --delimiter' = @{ words = '' }
        'check --sheet' = @{ words = '' }
        'check --skip-lines' = @{ words = '' }
        'check --encoding' = @{ words = '' }
        'check --code' = @{ words = 'dunning dunning-rcs dunning-src dunning-scr dunning-crs dunning-csr verhoeff-block verhoeff-irregular disjoint-1 disjoint-2 disjoint-3 disjoint-4 disjoint-5 disjoint-6 luhn damm verhoeff-d5'; paths = $true }
        'check --relabel' = @{ words = '' }
        'check --by' = @{ words = '' }
        'check --category' = @{ words = '' }
        'check --known' = @{ words = ''; paths = $true }
        'check --known-column' = @{ words = '' }
        'check --only' = @{ words = 'valid invalid' }
        'check --format' = @{ words = 'text csv jsonl' }
        'check --color' = @{ words = 'auto always never' }
        'check -o' = @{ words = ''; paths = $true }
        'check --output' = @{ words = ''; paths = $true }
        'diagnose' = @{ words = ''; paths = $true; options = '-f --file -c --column --strict --allow-empty --fail-on-warning --delimiter --header --no-header --sheet --skip-lines --encoding --code --relabel --by --category --pad --known --known-column --rows --no-learn --all --top --skip-empty --format --color -o --output -h --help' }
        'diagnose -f' = @{ words = ''; paths = $true }
        'diagnose --file' = @{ words = ''; paths = $true }
        'diagnose -c' = @{ words = '' }
        'diagnose --column' = @{ words = '' }
        'diagnose --delimiter' = @{ words = '' }
        'diagnose --sheet' = @{ words = '' }
        'diagnose --skip-lines' = @{ words = '' }
        'diagnose --encoding' = @{ words = '' }
        'diagnose --code' = @{ words = 'dunning dunning-rcs dunning-src dunning-scr dunning-crs dunning-csr verhoeff-block verhoeff-irregular disjoint-1 disjoint-2 disjoint-3 disjoint-4 disjoint-5 disjoint-6 luhn damm verhoeff-d5'; paths = $true }
        'diagnose --relabel' = @{ words = '' }
        'diagnose --by' = @{ words = '' }
        'diagnose --category' = @{ words = '' }
        'diagnose --known' = @{ words = ''; paths = $true }
        'diagnose --known-column' = @{ words = '' }
        'diagnose --top' = @{ words = '' }
        'diagnose --format' = @{ words = 'text json csv xlsx' }
        'diagnose --color' = @{ words = 'auto always never' }
        'diagnose -o' = @{ words = ''; paths = $true }
        'diagnose --output' = @{ words = ''; paths = $true }
        'table' = @{ words = ''; options = '--code --relabel --position --format -c --column --dialect --color -o --output -h --help' }
        'table --code' = @{ words = 'dunning dunning-rcs dunning-src dunning-scr dunning-crs dunning-csr verhoeff-block verhoeff-irregular disjoint-1 disjoint-2 disjoint-3 disjoint-4 disjoint-5 disjoint-6 luhn damm verhoeff-d5'; paths = $true }
        'table --relabel' = @{ words = '' }
        'table --position' = @{ words = 'last middle first' }
        'table --format' = @{ words = 'text markdown csv latex html list json regex sql' }
        'table -c' = @{ words = '' }
        'table --column' = @{ words = '' }
        'table --dialect' = @{ words = 'sqlite duckdb postgres mysql spark sqlserver' }
        'table --color' = @{ words = 'auto always never' }
        'table -o' = @{ words = ''; paths = $true }
        'table --output' = @{ words = ''; paths = $true }
        'assign' = @{ words = ''; paths = $true; options = '-f --file -c --column --strict --allow-empty --fail-on-warning --delimiter --header --no-header --sheet --skip-lines --encoding --code --relabel --by --category --pad --known --known-column --count --into -o --output -h --help' }
        'assign -f' = @{ words = ''; paths = $true }
        'assign --file' = @{ words = ''; paths = $true }
        'assign -c' = @{ words = '' }
        'assign --column' = @{ words = '' }
        'assign --delimiter' = @{ words = '' }
        'assign --sheet' = @{ words = '' }
        'assign --skip-lines' = @{ words = '' }
        'assign --encoding' = @{ words = '' }
        'assign --code' = @{ words = 'dunning dunning-rcs dunning-src dunning-scr dunning-crs dunning-csr verhoeff-block verhoeff-irregular disjoint-1 disjoint-2 disjoint-3 disjoint-4 disjoint-5 disjoint-6 luhn damm verhoeff-d5'; paths = $true }
        'assign --relabel' = @{ words = '' }
        'assign --by' = @{ words = '' }
        'assign --category' = @{ words = '' }
        'assign --known' = @{ words = ''; paths = $true }
        'assign --known-column' = @{ words = '' }
        'assign --count' = @{ words = '' }
        'assign --into' = @{ words = '' }
        'assign -o' = @{ words = ''; paths = $true }
        'assign --output' = @{ words = ''; paths = $true }
        'recover' = @{ words = ''; paths = $true; options = '-f --file -c --column --strict --allow-empty --fail-on-warning --delimiter --header --no-header --sheet --skip-lines --encoding --code --relabel --pad --known --known-column --any-order -o --output -h --help' }
        'recover -f' = @{ words = ''; paths = $true }
        'recover --file' = @{ words = ''; paths = $true }
        'recover -c' = @{ words = '' }
        'recover --column' = @{ words = '' }
        'recover --delimiter' = @{ words = '' }
        'recover --sheet' = @{ words = '' }
        'recover --skip-lines' = @{ words = '' }
        'recover --encoding' = @{ words = '' }
        'recover --code' = @{ words = 'dunning dunning-rcs dunning-src dunning-scr dunning-crs dunning-csr verhoeff-block verhoeff-irregular disjoint-1 disjoint-2 disjoint-3 disjoint-4 disjoint-5 disjoint-6 luhn damm verhoeff-d5'; paths = $true }
        'recover --relabel' = @{ words = '' }
        'recover --known' = @{ words = ''; paths = $true }
        'recover --known-column' = @{ words = '' }
        'recover -o' = @{ words = ''; paths = $true }
        'recover --output' = @{ words = ''; paths = $true }
        'codes' = @{ words = ''; options = '-o --output -h --help' }
        'codes -o' = @{ words = ''; paths = $true }
        'codes --output' = @{ words = ''; paths = $true }
        'audit' = @{ words = 'dunning dunning-rcs dunning-src dunning-scr dunning-crs dunning-csr verhoeff-block verhoeff-irregular disjoint-1 disjoint-2 disjoint-3 disjoint-4 disjoint-5 disjoint-6 luhn damm verhoeff-d5'; paths = $true; options = '--code --relabel --format --color -o --output -h --help' }
        'audit --code' = @{ words = 'dunning dunning-rcs dunning-src dunning-scr dunning-crs dunning-csr verhoeff-block verhoeff-irregular disjoint-1 disjoint-2 disjoint-3 disjoint-4 disjoint-5 disjoint-6 luhn damm verhoeff-d5'; paths = $true }
        'audit --relabel' = @{ words = '' }
        'audit --format' = @{ words = 'text json' }
        'audit --color' = @{ words = 'auto always never' }
        'audit -o' = @{ words = ''; paths = $true }
        'audit --output' = @{ words = ''; paths = $true }
        'generate' = @{ words = ''; options = '--seed --time-limit --detect-triples --disjoint --allow-phonetic --output-dir -o --output -h --help' }
        'generate --seed' = @{ words = '' }
        'generate --time-limit' = @{ words = '' }
        'generate --disjoint' = @{ words = '' }
        'generate --output-dir' = @{ words = ''; paths = $true }
        'generate -o' = @{ words = ''; paths = $true }
        'generate --output' = @{ words = ''; paths = $true }
        'completion' = @{ words = 'bash zsh fish powershell'; options = '-o --output -h --help' }
        'completion -o' = @{ words = ''; paths = $true }
        'completion --output' = @{ words = ''; paths = $true }
    }
    $typed = @($ast.CommandElements |
        Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { $_.Extent.Text })
    $command, $before, $start = "$($typed | Select-Object -Index 1)", $typed[-1], ''
    # The whole of --code=lu is replaced, so each offer needs its start.
    if ($current -match '^(--[^=]+)=(.*)') {
        $before, $start, $current = $Matches[1], "$($Matches[1])=", $Matches[2]
    }
    $offer = $offers["$command $before"]
    if ($null -eq $offer) { $offer = $offers[$command] }
    if ($null -eq $offer) { return }
    $words, $paths = $offer['words'], $offer['paths']
    if ($offer['options'] -and ($current.StartsWith('-') -or -not ($words -or $paths))) {
        $words, $paths = $offer['options'], $false
    }
    $found = @(-split "$words" | Where-Object { $_ -and $_.StartsWith($current) })
    if ($paths) {
        $files = [System.Management.Automation.CompletionCompleters]::CompleteFilename($current)
        $found += @($files | ForEach-Object { $_.CompletionText })
    }
    $found | ForEach-Object {
        [System.Management.Automation.CompletionResult]::new("$start$_", $_, 'ParameterValue', $_)
    }
}
