package batch

import (
	"cmp"
	"path"
	"slices"

	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/content/summary"
	"sunsheet/report/internal/write/json"
)

// earlierResult is what is compared of a building in the results of the last run.
type earlierResult struct {
	resultKey
	Name string `json:"name"`
	summary.Standing
	Errors []result.Problem `json:"errors"`
	isMet  bool
}

// comparison holds a run against the one before.
type comparison struct {
	earlier []*earlierResult
	byKey   map[resultKey]*earlierResult
	// byID has those of other files, such as the input's last version or a completed workbook.
	byID    map[string]*earlierResult
	files   map[string]bool
	changes []summary.Change
}

// compareWithEarlier is nil where there is no earlier run to go by.
func (f *folder) compareWithEarlier() *comparison {
	if label, ok := f.dir.earlier.Label(resultsName); !ok || !f.isOurs(label.Source) {
		return nil
	}
	file, ok := f.dir.earlier.Read(resultsName)
	if !ok {
		return nil
	}
	defer func() { _ = file.Close() }() // only read
	earlier, err := json.DecodeEach[*earlierResult](file)
	if err != nil {
		return nil
	}
	c := &comparison{earlier: earlier, byKey: map[resultKey]*earlierResult{}, byID: map[string]*earlierResult{}, files: map[string]bool{}}
	for _, s := range f.sources {
		c.files[s.summary.Name] = true
	}
	for _, e := range slices.Backward(earlier) { // of two with one id, the first has the files
		if c.byKey[e.resultKey] = e; !c.files[e.File] {
			c.byID[e.ID] = e
		}
	}
	for _, s := range f.sources {
		for _, origin := range append(slices.Clone(f.versions[s]), f.origins[s]) {
			c.files[path.Base(origin)] = true
		}
	}
	return c
}

// add compares a building with what it was.
func (c *comparison) add(done *jobResult) {
	row := &done.row
	change := summary.Change{ID: row.ID, Label: row.Label, Report: row.Report, Now: summary.StandingOf(&row.Record)}
	was := cmp.Or(c.byKey[resultKey{row.ID, row.File}], c.byID[row.ID])
	if was == nil || was.isMet {
		was = c.nextUnmet(resultKey{row.ID, row.File}, was)
	}
	if was != nil {
		was.isMet, change.Before = true, was.Standing
	}
	sameMessage := func(a, b result.Problem) bool { return a.Message == b.Message }
	switch {
	case was == nil:
		change.Kind = summary.New
	case was.Status != row.Status:
		change.Kind = summary.NewVerdict
	case done.files.hasOtherData, !was.Equal(change.Now), row.Status == result.Error && !slices.EqualFunc(was.Errors, row.Errors, sameMessage):
		change.Kind = summary.Changed
	case done.files.written > 0:
		change.Kind = summary.Rewritten
	default:
		change.Kind = summary.Unchanged
	}
	c.changes = append(c.changes, change)
}

// nextUnmet is for an id that a file repeats, of which met is the first.
func (c *comparison) nextUnmet(key resultKey, met *earlierResult) *earlierResult {
	if met == nil {
		return nil
	}
	if i := slices.IndexFunc(c.earlier, func(e *earlierResult) bool { return !e.isMet && e.resultKey == key }); i >= 0 {
		return c.earlier[i]
	}
	return nil
}

// addGone lists the buildings that the inputs no longer have.
func (c *comparison) addGone() {
	for _, e := range c.earlier {
		if e.isMet || !c.files[e.File] {
			continue
		}
		gone := summary.Change{Kind: summary.Gone, ID: e.ID, Label: e.ID, Before: e.Standing}
		if e.Name != "" && e.Name != e.ID {
			gone.Label += " · " + e.Name
		}
		c.changes = append(c.changes, gone)
	}
}
