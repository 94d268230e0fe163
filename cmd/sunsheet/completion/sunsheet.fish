# Completion of sunsheet for fish.
function __sunsheet_words
    set -l words (commandline -opc)
    set -l current (commandline -ct)
    set -e words[1]
    sunsheet $words ":$current" --generate-bash-completion 2>/dev/null
end
complete -c sunsheet -n 'count (__sunsheet_words) >/dev/null' -f -a '(__sunsheet_words)'
