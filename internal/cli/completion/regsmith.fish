# fish completion for regsmith
function __regsmith_complete
    set -l words (commandline -opc)
    set -l typed (commandline -ct)
    $words[1] __complete $words[2..-1] "$typed" 2>/dev/null
end
complete -c regsmith -f -n 'count (__regsmith_complete) >/dev/null' -a '(__regsmith_complete)'
