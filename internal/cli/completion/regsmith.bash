# bash completion for regsmith
_regsmith() {
	# bash splits words at colons, as in builtin:pl330, so split the line afresh.
	local line=${COMP_LINE:0:COMP_POINT} words
	read -a words <<<"$line"
	[[ $line == *[[:space:]] ]] && words+=("")
	words=("${words[@]/#\~\//$HOME/}")
	local typed=${words[${#words[@]} - 1]} IFS=$'\n'
	COMPREPLY=($("${words[0]}" __complete "${words[@]:1}" 2>/dev/null))
	[[ $typed == *:* ]] && COMPREPLY=("${COMPREPLY[@]#"${typed%:*}:"}")
	return 0
}
complete -o default -F _regsmith regsmith
