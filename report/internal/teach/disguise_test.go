package teach_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/teach/task"
)

// disguised is another's script with each figure changed a little, and the first single answer of some questions worked honestly.
func disguised(theirs script, v *exercise.Variant, honest int, change func(float64) float64) script {
	s, own, last := script{}, work(v, 5, nil), -1
	for _, it := range v.Items {
		s[it.ID] = slices.Clone(theirs[it.ID])
		if len(it.Values) == 1 && it.Question != last && honest > 0 {
			s[it.ID], last, honest = own[it.ID], it.Question, honest-1
			continue
		}
		for row, x := range s[it.ID] {
			if !it.Exact {
				s[it.ID][row] = change(x)
			}
		}
	}
	return s
}

func TestADisguisedCopyIsFlaggedWithItsSource(t *testing.T) {
	t.Parallel()
	const students = 30
	for sample := range exercises {
		record, random := recordOf(t, sample, students), rand.New(rand.NewPCG(2, 0))
		for name, change := range map[string]func(float64) float64{
			"scaled":    func(x float64) float64 { return 1.004 * x },
			"scattered": func(x float64) float64 { return x * (0.995 + 0.01*random.Float64()) },
		} {
			missed, copies := 0, 0
			for source, from := range record.Variants[:4] {
				var scripts []script
				theirs := work(from, 5, nil)
				for _, v := range record.Variants {
					scripts = append(scripts, disguised(theirs, v, 4, change))
				}
				scripts[source] = theirs
				for _, s := range markAll(record, scripts) {
					if copies++; s.Variant == from && (s.Score() != 10 || s.Flags() != nil) || s.CopiedFrom() != "" && s.CopiedFrom() != from.ID {
						t.Errorf("%s, %s from %s: %s scores %v, and is said to be from %q", sample, name, from.ID, s.ID, s.Score(), s.CopiedFrom())
					}
					if s.Variant != from && s.CopiedFrom() == "" {
						missed++
					}
				}
			}
			// The short exercises have so few steps that four honest answers may leave only three, which could be slips.
			isShort := !slices.ContainsFunc(record.Questions, func(q task.Question) bool { return q.Key == "share" })
			if t.Log(sample, name, "missed", missed); missed > 0 && !isShort || missed > copies/5 {
				t.Errorf("%s, %s: %d of %d pass", sample, name, missed, copies)
			}
		}
	}
}

// smallSlips makes up to eight, as a weak student does. Each lands among the classmates' right answers.
func smallSlips(random *rand.Rand, v *exercise.Variant, _ []*exercise.Variant) map[string]slip {
	slips := map[string]slip{}
	for range 4 + random.IntN(5) {
		if it, factor := &v.Items[random.IntN(len(v.Items))], 0.85+0.3*random.Float64(); !it.Exact {
			slips[it.ID] = func(x float64, _ int, _ task.Values) float64 { return x * factor }
		}
	}
	return slips
}
