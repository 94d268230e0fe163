package wording

// Arg is a part of a sentence that is put into words with it, once the language is known.
type Arg interface{ In(Language) string }

// Plain is text that is the same in every language, such as the user's own.
type Plain string

// In returns the text as it is.
func (p Plain) In(Language) string { return string(p) }

// Exact is a number, written with the decimals that it needs.
type Exact float64

// In writes the number.
func (x Exact) In(l Language) string { return l.Exact(float64(x)) }

// Lazy makes an Arg of a function, such as a field's Label.
type Lazy func(Language) string

// In calls the function.
func (f Lazy) In(l Language) string { return f(l) }

// And is a list, as "a, b and c".
type And []Arg

// In joins the items.
func (a And) In(l Language) string { return l.And(l.each(a)) }

// Or is a list, as "a, b or c".
type Or []Arg

// In joins the items.
func (o Or) In(l Language) string { return l.Or(l.each(o)) }

// Plains makes an Arg of each text.
func Plains(texts ...string) []Arg {
	args := make([]Arg, len(texts))
	for i, text := range texts {
		args[i] = Plain(text)
	}
	return args
}

func (l Language) each(args []Arg) []string {
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i] = arg.In(l)
	}
	return texts
}

// Message is a sentence whose language is not known yet. It may be an Arg of another. As an error it reads in English.
type Message struct {
	Key  string
	Args []Arg
}

// New makes a Message.
func New(key string, args ...Arg) *Message { return &Message{Key: key, Args: args} }

// Say makes a Message whose arguments are all plain text.
func Say(key string, args ...string) *Message { return New(key, Plains(args...)...) }

// In returns the sentence in a language.
func (m *Message) In(l Language) string { return l.Text(m.Key, l.each(m.Args)...) }

func (m *Message) Error() string { return m.In(English) }
