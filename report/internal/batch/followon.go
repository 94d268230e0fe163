package batch

import (
	"errors"
	"slices"
	"strings"

	"sunsheet/calc"
	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/schema"
)

// dropFollowOnErrors drops those of calc's problems that may only follow from a building's other errors.
// A cell that could not be read reaches calc as a blank, and to call it missing would mislead.
// So a problem is kept only if it arises both with the blank and with some number in its place.
func dropFollowOnErrors(problems calc.Problems, p calc.Project, known []result.Problem) calc.Problems {
	if len(known) == 0 || len(problems) == 0 {
		return problems
	}
	for _, e := range known {
		f := schema.ByKey(e.Field)
		switch {
		case f == nil || f.Group == schema.MethodField.Group:
			return nil
		case f.Number != nil:
			*f.Number(&p) = calc.Give(placeholder(f))
		case f.Series != nil:
			*f.Series(&p) = calc.Give([12]float64(slices.Repeat([]float64{placeholder(f)}, 12)))
		}
		problems = slices.DeleteFunc(problems, func(problem calc.Problem) bool { return mayFollow(problem, f) })
	}
	var again calc.Problems
	if _, err := calc.Compute(p); !errors.As(err, &again) {
		return nil
	}
	return slices.DeleteFunc(problems, func(problem calc.Problem) bool {
		isSame := func(other calc.Problem) bool { return other.Code == problem.Code && other.Field == problem.Field }
		return !slices.ContainsFunc(again, isSame)
	})
}

// placeholder is a number within the field's range, and large enough for every rule to apply.
func placeholder(f *schema.Field) float64 { return (f.Min + min(f.Max, 10000)) / 2 }

// mayFollow reports whether a problem may come from a broken field that is not a number.
func mayFollow(problem calc.Problem, broken *schema.Field) bool {
	at := schema.ByKey(problem.Field)
	switch {
	case at == nil || at == broken:
		return true
	case broken.Number != nil || broken.Series != nil:
		return false
	}
	// The place and the demand decide whether a regulation sets a share to size for.
	decidesGoal := broken.Group == schema.City.Group || broken.Group == schema.Use.Group
	return at.Group == broken.Group || decidesGoal && strings.HasPrefix(problem.Code, "no_goal")
}
