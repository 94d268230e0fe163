package main

import (
	"io"
	"strings"

	"github.com/urfave/cli/v2"
)

// The templates stand in for those of urfave/cli, which are in English only.
const (
	programHelp = `{{wrap (help "about") 0}}

{{help "usage"}}
  sunsheet FILE...      {{wrap (help "file") 24}}
  sunsheet COMMAND ...  {{wrap (help "command") 24}}
  sunsheet --version    {{wrap (help "version" .Version) 24}}

{{help "commands"}}{{range .VisibleCommands}}
  {{printf "%-10s" .Name}}  {{wrap (text .Usage) 14}}{{end}}

{{help "examples"}}
{{indent 2 (trim (help "first_steps"))}}

{{help "status"}}{{range 4}}
  {{.}}  {{wrap (help (print "status_" .)) 5}}{{end}}
`
	commandHelp = `{{help "usage"}} {{help "synopsis" .Name .ArgsUsage}}

{{wrap (print (text .Usage) ".") 0}}{{with .Description}}

{{wrap (text .) 0}}{{end}}

{{help "flags"}}{{range .VisibleFlags}}{{$flag := flag .}}
  {{printf "%-19s" (index $flag 0)}}  {{wrap (index $flag 1) 23}}{{end}}{{with .UsageText}}

{{help "examples"}}
{{indent 2 (trim (text .))}}{{end}}
`
)

func (a *app) helpCommand() *cli.Command {
	return &cli.Command{
		Name: "help", ArgsUsage: "[COMMAND]", Usage: "cli.help",
		Flags: []cli.Flag{a.languageFlag("cli.flag_lang_messages", &a.lang)},
		Action: func(c *cli.Context) error {
			if !c.Args().Present() {
				return cli.ShowAppHelp(c)
			}
			name, err := a.choose("help", c.Args().First(), commandNames(c.App))
			if err != nil {
				return err
			}
			return cli.ShowCommandHelp(c, name)
		},
	}
}

func (a *app) printHelp(w io.Writer, template string, data any) {
	cli.HelpPrinterCustom(w, template, data, map[string]any{
		"wrapAt": a.textWidth,
		"text":   a.lang.Text,
		"help":   func(key string, args ...string) string { return a.lang.Text("cli.help_"+key, args...) },
		"flag":   a.flagHelp,
	})
}

// flagHelp gives a flag's synopsis, such as "-o, --output DIR", and its explanation.
func (a *app) flagHelp(flag cli.DocGenerationFlag) [2]string {
	names := flag.Names()
	synopsis := cli.FlagNamePrefixer(append(names[1:], names[0]), "")
	if f, ok := flag.(*valueFlag); ok {
		return [2]string{synopsis + " " + f.placeholder, a.lang.Text(f.Usage, strings.Join(f.choices, ", "))}
	}
	return [2]string{synopsis, a.lang.Text(flag.GetUsage())}
}
