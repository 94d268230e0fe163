package parse

import (
	"math"
	"regexp"
	"strconv"
	"strings"
)

const clockPattern = `(\d\d?)(?:[:.h](\d\d)(?::00)?|[.,]0)? *(?:([ap])\.? ?m\.?|h|hrs?)?`

var hourSpan = regexp.MustCompile(`^(?:(?:hour|hora|h|de|from)[ _]*)?` + clockPattern + `(?: *(?:-|to|a) *` + clockPattern + `)?$`)

// Hour reads the start of an hour, such as 7, 07:30, 1 pm or 7–8, in hours after midnight from 0 to 24.
// A span must last one hour.
func Hour(text string) (float64, bool) {
	text = strings.ToLower(plain(text))
	m := hourSpan.FindStringSubmatch(text)
	if m == nil || strings.Contains(text, "."+m[2]) && m[2] != "" && m[2] != "00" && m[2] != "30" { // 7.50 may be half past
		return 0, false
	}
	start, ok := clock(m[1], m[2], m[3])
	if m[4] == "" || !ok {
		return start, ok
	}
	end, ok := clock(m[4], m[5], m[6])
	if m[3] == "" && m[6] != "" { // 1–2 pm
		return math.Mod(end+23, 24), ok && math.Mod(end-start+24, 12) == 1
	}
	// 12–1 is on a twelve-hour clock.
	return math.Mod(start, 24), ok && (math.Mod(end-start+24, 24) == 1 || start == 12 && end == 1)
}

func clock(hours, minutes, half string) (float64, bool) {
	h, _ := strconv.Atoi(hours)
	m, _ := strconv.Atoi(minutes)
	if half != "" {
		if h < 1 || h > 12 {
			return 0, false
		}
		if h %= 12; half == "p" {
			h += 12
		}
	}
	t := float64(h) + float64(m)/60
	return t, m < 60 && t <= 24
}
