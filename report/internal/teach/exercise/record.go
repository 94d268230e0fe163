package exercise

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/text/wording"
)

// The record's file in the teacher's folder, and that of the version before it.
const (
	RecordName   = "exercise.json"
	PreviousName = "exercise.previous.json"
)

// recordFormat rises only when an older program would misread a record. One that it would read rightly keeps format 1.
const recordFormat = 2

// Record is what a teacher's folder keeps of an exercise: all that is needed to issue its variants again, and to mark them.
type Record struct {
	Format int `json:"format"`
	// Source identifies the project, the Vary sheet and the seed of the first draw.
	Source   string   `json:"source"`
	Settings Settings `json:"settings"`
	// InWorkbook is what the teacher's workbook set. A flag that overrode it holds until the workbook changes.
	InWorkbook Settings        `json:"in_workbook"`
	Varied     []Varied        `json:"varied"`
	Questions  []task.Question `json:"questions"`
	// Variants has the class in its order, and then those who have left it.
	Variants []*Variant `json:"variants"`

	stored []byte
}

// Variant is one student's exercise.
type Variant struct {
	Student
	// Stem names its files, and Code is printed on them.
	Stem string `json:"stem"`
	Code string `json:"code"`
	// Left marks a student whom a record of format 1 took off the class. The variant stays theirs, and a class list brings them back.
	Left   bool   `json:"left,omitempty"`
	Givens Givens `json:"givens"`
	// Items are the answers as they were issued. Marking goes by them alone, and they are never worked out again.
	Items []task.Item `json:"items"`
	// Hourly has what was drawn for a collector's day, by key.
	Hourly map[string]float64 `json:"hourly,omitempty"`
}

// syllabus is nil for a damaged record.
func (v *Variant) syllabus() *schema.Syllabus {
	if m := schema.MethodByKey(v.Givens.Words[schema.MethodField.Key]); m != nil {
		return m.Syllabus
	}
	return nil
}

// keys lists those of the questions.
func (r *Record) keys() (keys []string) {
	for _, q := range r.Questions {
		keys = append(keys, q.Key)
	}
	return keys
}

// format is the lowest that holds the record.
func (r *Record) format() int {
	if c := r.Settings.Course; c.Questions != nil || c.CarriedPercent != nil || r.Variants[0].Hourly != nil {
		return recordFormat
	}
	return 1
}

// Class lists the variants of those on the class list.
func (r *Record) Class() []*Variant {
	return slices.DeleteFunc(slices.Clone(r.Variants), func(v *Variant) bool { return v.Left })
}

// Load reads a folder's record, and is nil if it never had one. The error is a *wording.Message.
func Load(folder string) (*Record, error) {
	data, err := os.ReadFile(filepath.Join(folder, RecordName))
	_, previous := os.Stat(filepath.Join(folder, PreviousName))
	info, _ := os.Stat(folder)
	if isNew := errors.Is(err, fs.ErrNotExist) && errors.Is(previous, fs.ErrNotExist); isNew || info != nil && !info.IsDir() {
		return nil, nil
	}
	return Parse(data)
}

// Parse reads the contents of a record's file. The error is a *wording.Message.
func Parse(data []byte) (*Record, error) {
	r := Record{stored: data}
	switch err := r.decode(data); {
	case r.Format > recordFormat:
		return nil, wording.Say("input.newer_format", strconv.Itoa(r.Format), strconv.Itoa(recordFormat))
	case err != nil || !r.isValid():
		return nil, wording.Say("exercise.damaged_record")
	}
	// Which answers are counts is a rule of marking, and holds for records that did not note it.
	for _, v := range r.Variants {
		for i := range v.Items {
			it := &v.Items[i]
			it.Exact = it.Exact || slices.Contains(v.syllabus().Counted, it.Quantity())
		}
	}
	return &r, nil
}

// decode reads the variants one by one, so that only one at a time has formulas of its own.
func (r *Record) decode(data []byte) error {
	file := struct {
		*Record
		Variants []json.RawMessage `json:"variants"`
	}{Record: r}
	if err := json.Unmarshal(data, &file); err != nil {
		return err
	}
	pool := recipePool{}
	for _, raw := range file.Variants {
		v := &Variant{}
		if err := json.Unmarshal(raw, v); err != nil {
			return err
		}
		v.Items = slices.Clone(v.Items) // without the decoder's spare room
		pool.share(v.Items)
		r.Variants = append(r.Variants, v)
	}
	return nil
}

// Stored is the contents of the file that the record was read from.
func (r *Record) Stored() []byte { return r.stored }

// ForgetStored frees those contents, for a record that will not be replaced.
func (r *Record) ForgetStored() { r.stored = nil }

func (r *Record) isValid() bool {
	s := r.Settings
	hasSettings := s.Example != nil && s.Seed != nil && IsTolerance(s.TolerancePercent) && slices.Contains(wording.Languages(), s.Language)
	return hasSettings && len(r.Variants) > 0 && !slices.ContainsFunc(r.Variants, r.isDamaged)
}

func (r *Record) isDamaged(v *Variant) bool {
	if v.Code == "" || v.Stem != filepath.Base(v.Stem) || len(v.Items) == 0 || v.syllabus() == nil {
		return true
	}
	known := map[string]bool{}
	for _, it := range v.Items {
		reads := formula.Recipe{Of: append([]formula.Recipe{it.Recipe}, it.Bounds...)}.Reads()
		readsLater := slices.ContainsFunc(reads, func(id string) bool { return !known[id] })
		hasQuestion := it.Question >= 0 && it.Question < len(r.Questions)
		fitsRows := len(it.Values) == max(1, len(it.Rows)) && it.Example <= len(it.Rows) &&
			!slices.ContainsFunc(it.Former, func(c task.Caption) bool { return len(c.Rows) != len(it.Rows) })
		if readsLater || !hasQuestion || !fitsRows || len(it.Bounds) != 0 && len(it.Bounds) != 2 {
			return true
		}
		known[it.ID] = true
	}
	return false
}

// Encode gives the contents of the record's file.
func (r *Record) Encode() ([]byte, error) {
	data, err := json.Marshal(r)
	return append(data, '\n'), err
}

// codeOf ties a workbook to the student, the givens and the cells that were asked for.
func codeOf(v *Variant, s Settings) string {
	givens, _ := json.Marshal(v.Givens) // numbers that calc has worked with are finite
	sum := sha256.Sum256(append(strconv.AppendBool(append(givens, v.ID...), *s.Example), strings.Join(s.Questions, " ")...))
	// Letters alone, without vowels, are taken for neither a number nor a word.
	const alphabet = "BCDFGHJKLMNPQRSTVWXZ"
	code := make([]byte, 0, 9)
	for i, b := range sum[:8] {
		if code = append(code, alphabet[int(b)%len(alphabet)]); i == 3 {
			code = append(code, '-')
		}
	}
	return string(code)
}
