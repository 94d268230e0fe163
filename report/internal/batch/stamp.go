package batch

import (
	"bufio"
	"crypto/rand"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"hash/crc32"
	"io"
	"math"
	"os"
	"reflect"
	"slices"
	"sync"

	"sunsheet/report/internal/content/sections"
	"sunsheet/report/internal/schema"
)

// stampOf identifies all that a building's files are made from: the program, and every
// part of the report's input. Nothing is listed here, so nothing can be forgotten.
func stampOf(in sections.Input) string {
	// The design follows from the project and the program. Paths count as the completed
	// workbook holds them, so that it is the same to run from another folder.
	project := *in.Project
	for _, f := range schema.All() {
		if f.Kind == schema.Path && f.Words(&project).V != "" {
			f.Words(&project).V = relative(in.Folder, f.Words(&project).V)
		}
	}
	in.Project, in.Design, in.Folder = &project, nil, ""
	return digest(struct {
		program string
		input   sections.Input
	}{programStamp(), in})
}

// programStamp tells this program from any other build, which its version does not. If it cannot, nothing passes for fresh.
var programStamp = sync.OnceValue(func() string {
	path, err := os.Executable()
	if err != nil {
		return rand.Text()
	}
	f, err := os.Open(path)
	if err != nil {
		return rand.Text()
	}
	defer func() { _ = f.Close() }()                    // only read
	sum := crc32.New(crc32.MakeTable(crc32.Castagnoli)) // quick enough for every run
	size, err := io.Copy(sum, f)
	if err != nil {
		return rand.Text()
	}
	return fmt.Sprintf("%d %x", size, sum.Sum32())
})

// digest is a hash of all that a value holds or points to. The value must have no cycle.
func digest[T any](value T) string { return digestOf(reflect.ValueOf(value)) }

func digestOf(v reflect.Value) string {
	hash := sha256.New()
	w := digester{bufio.NewWriter(hash)}
	w.value(v)
	_ = w.Flush() // a hash takes anything
	return hex.EncodeToString(hash.Sum(nil)[:16])
}

type digester struct{ *bufio.Writer }

func (w digester) number(n uint64) {
	_, _ = w.Write(binary.LittleEndian.AppendUint64(w.AvailableBuffer(), n))
}

func (w digester) text(s string) {
	w.number(uint64(len(s)))
	_, _ = w.WriteString(s)
}

func (w digester) value(v reflect.Value) {
	switch kind := v.Kind(); {
	case v.CanFloat():
		w.number(math.Float64bits(v.Float()))
	case v.CanInt():
		w.number(uint64(v.Int()))
	case v.CanUint():
		w.number(v.Uint())
	case kind == reflect.String:
		w.text(v.String())
	case kind == reflect.Struct:
		for i := range v.NumField() {
			w.value(v.Field(i))
		}
	case kind == reflect.Array, kind == reflect.Slice:
		w.list(v)
	case v.IsZero():
		w.number(0)
	case kind == reflect.Bool:
		w.number(1)
	case kind == reflect.Pointer, kind == reflect.Interface:
		w.text(v.Elem().Type().String())
		w.value(v.Elem())
	case kind == reflect.Map:
		var entries []string
		for key, value := range v.Seq2() {
			entries = append(entries, digestOf(key)+digestOf(value))
		}
		slices.Sort(entries)
		w.value(reflect.ValueOf(entries))
	default: // such as a function, which may do anything
		w.text(rand.Text())
	}
}

func (w digester) list(v reflect.Value) {
	w.number(uint64(v.Len()))
	if v.Kind() == reflect.Slice && v.Type().Elem().Kind() == reflect.Uint8 {
		_, _ = w.Write(v.Bytes())
		return
	}
	for i := range v.Len() {
		w.value(v.Index(i))
	}
}
