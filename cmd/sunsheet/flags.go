package main

import (
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"sunsheet/report"
)

// valueFlag is a flag that takes a value. The library's typed flags would report errors in English only, and read 010 as 8.
type valueFlag struct {
	cli.StringSliceFlag
	placeholder string
	// choices are offered by the help and by shell completion.
	choices []string
}

// setter checks a flag's value and stores it. It is called each time that the flag is given.
type setter func(flag, value string) error

func (a *app) flag(name, placeholder, usage string, set setter, aliases ...string) *valueFlag {
	f := &valueFlag{placeholder: placeholder}
	f.Name, f.Aliases, f.Usage, f.KeepSpace = name, aliases, usage, true
	f.Action = func(_ *cli.Context, values []string) error {
		for _, value := range values {
			if value == "" {
				return a.errorf("cli.needs_value", dashed(name), placeholder)
			}
			if err := set(dashed(name), value); err != nil {
				return err
			}
		}
		return nil
	}
	return f
}

func (a *app) choiceFlag(name, placeholder, usage string, choices []string, into *string) *valueFlag {
	f := a.flag(name, placeholder, usage, func(flag, value string) (err error) {
		*into, err = a.choose(flag, value, choices)
		return err
	})
	f.choices = choices
	return f
}

func boolFlag(name, usage string, into *bool) cli.Flag {
	return &cli.BoolFlag{Name: name, Usage: usage, Destination: into}
}

func setText(into *string) setter {
	return func(_, value string) error {
		*into = value
		return nil
	}
}

func (a *app) setCount(into *int) setter {
	return func(flag, value string) (err error) {
		if *into, err = strconv.Atoi(value); err != nil || *into < 1 {
			return a.errorf("cli.not_a_count", flag, value)
		}
		return nil
	}
}

func (a *app) languageFlag(usage string, into *report.Language) cli.Flag {
	var codes []string
	for _, lang := range report.Languages() {
		codes = append(codes, string(lang))
	}
	return a.choiceFlag("lang", strings.Join(codes, "|"), usage, codes, (*string)(into))
}

func (a *app) onlyFlag(into *[]string) cli.Flag {
	return a.flag("only", "ID", "cli.flag_only", func(_, id string) error {
		*into = append(*into, id)
		return nil
	})
}

func (a *app) jobsFlag(into *int) cli.Flag {
	return a.flag("jobs", "N", "cli.flag_jobs", a.setCount(into), "j")
}

func (a *app) dateFlag(into *time.Time) cli.Flag {
	const firstYear = 1900 // a spreadsheet has no earlier dates
	return a.flag("date", "YYYY-MM-DD", "cli.flag_date", func(_, value string) (err error) {
		if *into, err = time.Parse(time.DateOnly, value); err != nil || into.Year() < firstYear {
			return a.errorf("cli.not_a_date", value)
		}
		return nil
	})
}

func jsonFlag() cli.Flag   { return &cli.BoolFlag{Name: "json", Usage: "cli.flag_json"} }
func strictFlag() cli.Flag { return &cli.BoolFlag{Name: "strict", Usage: "cli.flag_strict"} }
