package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const noticesPreface = `sunsheet contains the following data and software.

Spanish climate and demand tables: Código Técnico de la Edificación, DB-HE (Anejos B, F and G) and DA DB-HE/2.
Monthly irradiation of its reference climates: as tabulated by the cteenergymodel project.
Coordinates of the provincial capitals: Instituto Geográfico Nacional (ign.es), CC BY 4.0.
Local irradiation of the capitals: PVGIS, © European Union (Joint Research Centre), as tabulated by the tejado-al-sol project.
Names, positions and altitudes of the other Spanish towns: GeoNames (geonames.org), CC BY 4.0
(creativecommons.org/licenses/by/4.0). The list was cut to municipalities, rounded, and given other names.
Emission factors: RITE's recognised document of 2014, as the cteepbd project carries them.
`

var licenceName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents)`)

// notices gathers the licence of Go and of every module that the target's program is built from.
func (r release) notices(t target) (file, error) {
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}"
	modules, err := r.goTool(t, "list", "-deps", "-f", format, "./cmd/sunsheet")
	if err != nil {
		return file{}, err
	}
	goRoot, err := r.goTool(t, "env", "GOROOT")
	if err != nil {
		return file{}, err
	}
	text := []byte(noticesPreface)
	for _, line := range slices.Compact(slices.Sorted(strings.Lines("Go\t" + goRoot + modules))) {
		name, dir, ok := strings.Cut(strings.TrimSpace(line), "\t")
		if !ok {
			continue
		}
		licences, err := licencesIn(dir)
		if err != nil {
			return file{}, err
		}
		text = fmt.Appendf(text, "\n%s\n%s\n%[1]s\n\n%[3]s", strings.Repeat("=", 78), name, licences)
	}
	return file{"THIRD-PARTY-NOTICES.txt", text, 0o644}, nil
}

func licencesIn(dir string) ([]byte, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	var all []byte
	for _, e := range entries {
		if e.IsDir() || !licenceName.MatchString(e.Name()) {
			continue
		}
		text, err := os.ReadFile(filepath.Join(dir, e.Name()))
		if err != nil {
			return nil, err
		}
		all = append(append(all, text...), '\n')
	}
	if all == nil {
		return nil, fmt.Errorf("no licence in %s", dir)
	}
	return all, nil
}
