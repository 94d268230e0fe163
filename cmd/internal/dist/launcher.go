package main

// Finder runs a .command file in a window of Terminal.
const macLauncher = `#!/bin/sh
# Double-click this file to open sunsheet's page in your browser.
exec "${0%/*}/sunsheet" serve "$@"
`

// Some file managers start a script with no window, in which sunsheet could not show its address or be stopped.
const linuxLauncher = `#!/bin/sh
# Run this file as a program to open sunsheet's page in your browser.
case $0 in
*/*) program=${0%/*}/sunsheet ;;
*) program=./sunsheet ;;
esac
if [ ! -t 1 ] && [ -n "$DISPLAY$WAYLAND_DISPLAY" ]; then
	for terminal in x-terminal-emulator konsole xterm; do
		command -v "$terminal" >/dev/null && exec "$terminal" -e "$program" serve "$@"
	done
fi
exec "$program" serve "$@"
`

// launcher is the file to double-click on macOS or Linux. There the program itself cannot tell a double click from a command.
func launcher(t target) file {
	if t.os == "darwin" {
		return file{"Start sunsheet.command", []byte(macLauncher), 0o755}
	}
	return file{"start-sunsheet.sh", []byte(linuxLauncher), 0o755}
}
