package exercise

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/text/wording"
)

// RecordName is the record's file in the teacher's folder.
const RecordName = "exercise.json"

// recordFormat rises only when an older program would misread a record.
const recordFormat = 1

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
}

// Variant is one student's exercise.
type Variant struct {
	Student
	// Stem names its files, and Code is printed on them.
	Stem string `json:"stem"`
	Code string `json:"code"`
	// Left marks a student who is no longer on the class list. The variant stays theirs.
	Left   bool        `json:"left,omitempty"`
	Givens Givens      `json:"givens"`
	Items  []task.Item `json:"items"`
}

// Class lists the variants of those on the class list.
func (r *Record) Class() []*Variant {
	return slices.DeleteFunc(slices.Clone(r.Variants), func(v *Variant) bool { return v.Left })
}

// Load reads a folder's record, and is nil if it has none. The error is a *wording.Message.
func Load(folder string) (*Record, error) {
	data, err := os.ReadFile(filepath.Join(folder, RecordName))
	if info, statErr := os.Stat(folder); errors.Is(err, fs.ErrNotExist) || statErr == nil && !info.IsDir() {
		return nil, nil
	}
	var r Record
	if err == nil {
		err = json.Unmarshal(data, &r)
	}
	switch {
	case r.Format > recordFormat:
		return nil, wording.Say("input.newer_format", strconv.Itoa(r.Format), strconv.Itoa(recordFormat))
	case err != nil || !r.isValid():
		return nil, wording.Say("exercise.damaged_record")
	}
	return &r, nil
}

func (r *Record) isValid() bool {
	s := r.Settings
	hasSettings := s.Example != nil && s.Seed != nil && IsTolerance(s.TolerancePercent) && slices.Contains(wording.Languages(), s.Language)
	return hasSettings && len(r.Variants) > 0 && !slices.ContainsFunc(r.Variants, r.isDamaged)
}

func (r *Record) isDamaged(v *Variant) bool {
	if v == nil || v.Code == "" || v.Stem != filepath.Base(v.Stem) || len(v.Items) == 0 {
		return true
	}
	known := map[string]bool{}
	for _, it := range v.Items {
		readsLater := slices.ContainsFunc(it.Recipe.Reads(), func(id string) bool { return !known[id] })
		hasQuestion := it.Question >= 0 && it.Question < len(r.Questions)
		fitsRows := len(it.Values) == max(1, len(it.Rows)) && it.Example <= len(it.Rows)
		if readsLater || !hasQuestion || !fitsRows {
			return true
		}
		known[it.ID] = true
	}
	return false
}

// Write writes the record as JSON.
func (r *Record) Write(w io.Writer) error { return json.NewEncoder(w).Encode(r) }

// codeOf ties a workbook to the student, the givens and the cells that were asked for.
func codeOf(v *Variant, example bool) string {
	givens, _ := json.Marshal(v.Givens) // numbers that calc has worked with are finite
	sum := sha256.Sum256(strconv.AppendBool(append(givens, v.ID...), example))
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
