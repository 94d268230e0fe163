package grid

import (
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// Each of these must give what LibreOffice gives. A1 to A4 are 3, 2.5, -7 and blank; B1 to B4 are text.
var agreed = strings.Split(`A1*2|A1+A2*A3|(A1+A2)/A3|-A1^2|2^3^2|2^-1|A1--A3|A1*-A2|A2%|50%*A1|(A1+1)%|1E3+.5|+A1|A1/0|A1/A4|1/3
1/3*1E-20|1E20*A1
A4|A4+1|A4&"x"|B1|B2|B2+1|B1&" "&A2|A1&A1|"a""b"|""|"007"|"TRUE"|"-"&A1|"+"&A1|B1*2|A1>2|A1=3|B1="VALENCIA"|B1<>"x"|B2=7
0.1+0.2=0.3|A1-1&"x"|0.3-0.1-0.2|A1<B1|-0&""|ISERROR(A1/0)|N(B1)|N(A1)|COUNTIF(A1:A3,3)|A1>=3|A1<=2|"a"&LEFT(B1,0)|SUM(D:D)
AVERAGE(D1:D2)|1/3&""
IF(A4="","",A4)|IF(A4=0,1,2)|IF(A4<5,1,2)|IF(A4>0,1,2)|IF(A4<>"",1,2)|IF(0=A4,1,2)|IF(A4=B1,1,2)|IF(A1>2,"yes","no")
IF(A1>5,1)|IF(A1>2,A4,1)|IF(A1,1,2)|IF(A4,1,2)|IF(A3,1,2)
IF(A4=0,0,A1/A4)|IF(A1>2,IF(A2>3,1,2),3)|IF(A1>2,B2,1)|IF(A1>2,A2,1)*2|1+IF(A1>2,-A2,1)|IF(A1>2,TRUE,FALSE)|IF(A1>2,,1)
IF(A1>2,A1*2,A1/2)+1|-SUM(A1:A2)|2*(SUM(A1:A2)+1)|SUM((A1+1)*2,3)
IFERROR(A1/0,9)|IFERROR(A1,9)|IFERROR(A4,9)|IFERROR(VLOOKUP("z",B1:C3,2,FALSE),"")|AND(A1>1,A2>1)|OR(A1>9,A2>9)|NOT(A1>9)
AND(A1,A2)|OR(A3,0)|TRUE()|FALSE()|CHOOSE(2,"a",A2)|NA()
ISBLANK(A4)|ISBLANK(A1)|ISNUMBER(A1)|ISNUMBER(B2)|ISNUMBER(A4)|ISTEXT(B1)|ISTEXT(A4)
SUM(A1:A4)|SUM(A:A)|SUM(A1:B4)|SUM(A1,A2,4)|SUM(B2,1)|AVERAGE(A1:A4)|AVERAGE(A1:B4)|AVERAGE(A1,A4)|MIN(A1:A4)|MIN(A1,A4)
MAX(A1:B4)|MAX(A3,A4)|MAX(0,A3)|COUNT(A1:B4)|COUNTA(A1:B4)|PRODUCT(A1:A4)
SUMPRODUCT(A1:A3,C1:C3)|SUMIF(A1:A3,">0")|SUMIF(B1:B3,"valencia",C1:C3)|SUMIF(B1:B3,"Le",C1:C3)|COUNTIF(A1:A4,">0")
COUNTIF(A1:A4,"<1")|COUNTIF(B1:B3,"León")|COUNTIF(B1:B3,"Le")
VLOOKUP("león",B1:C3,2,FALSE)|VLOOKUP("León",B:C,2,0)|VLOOKUP("z",B1:C3,2,FALSE)|VLOOKUP("Le",B1:C3,2,FALSE)
VLOOKUP(25,C1:C3,1)|VLOOKUP(25,C1:C3,1,TRUE)|VLOOKUP(99,C1:C4,1,TRUE)|VLOOKUP(5,C1:C3,1,TRUE)|VLOOKUP(25,C1:C3,1,0)
VLOOKUP(2.5,A1:B3,2,0)|VLOOKUP("x",B1:C4,2,0)
HLOOKUP(3,A1:C3,2,FALSE)|INDEX(C1:C3,2)|INDEX(A1:C3,3,2)|INDEX(A1:C1,3)|INDEX(C1:C3,MATCH("León",B1:B3,0))|INDEX(C1:C3,2)*2
MATCH(25,C1:C3,1)|MATCH(25,C1:C3)|MATCH(99,C1:C3)|MATCH("Le",B1:B3,0)
ROUND(A2,0)|ROUND(-A2,0)|ROUND(1.005,2)|ROUND(2.675,2)|ROUND(1234,-2)|ROUND(A4,0)|ROUNDUP(2.01,1)|ROUNDUP(0.1*3,1)
ROUNDUP(A1,0)|ROUNDUP(1.1,1)|ROUNDDOWN(-2.19,1)|ROUNDDOWN(4.35,2)|INT(-A2)|INT(4.35*100)|CEILING(A2,2)|CEILING(1.1,0.1)
FLOOR(A2,2)|FLOOR(0.3,0.1)|ABS(A3)|MOD(A3,A1)|MOD(A2,1)
SQRT(A2)|SQRT(A3)|POWER(A2,2)|EXP(1)|LN(A2)|LOG10(A2)|PI()|RADIANS(45)|DEGREES(ATAN(4/12))|SIN(1)|COS(1)|TAN(1)|ASIN(0.5)
ACOS(0.5)
CONCATENATE(B1,"-",A1)|_xlfn.CONCAT(B1,A2)|LEFT(B3,3)|RIGHT(B3,2)|MID(B3,3,1)|LEFT(B2,2)|LEN(B3)|UPPER(B3)|LOWER(B3)
TRIM(" a  b ")
DATE(2024,3,1)|YEAR(45352)|MONTH(45352)|DAY(45352)|"B"&ROW()|COLUMN()|rate*2|twice+1|'It''s 2'!A1+1|SUM('It''s 2'!A1:A2)
$A$1+A$2`, "\n")

func agreedFormulas() []string { return strings.Split(strings.Join(agreed, "|"), "|") }

func formulaWorkbook(t *testing.T) *excelize.File {
	f := excelize.NewFile()
	for i, row := range [][]any{{3, "Valencia", 10}, {2.5, "007", 20}, {-7, "León", 30}, {nil, "x"}} {
		must(t, f.SetSheetRow("Sheet1", Address(i, 0), &row))
	}
	_, err := f.NewSheet("It's 2")
	must(t, err)
	must(t, f.SetCellInt("It's 2", "A1", 41))
	must(t, f.SetDefinedName(&excelize.DefinedName{Name: "rate", RefersTo: "Sheet1!$A$2"}))
	must(t, f.SetDefinedName(&excelize.DefinedName{Name: "twice", RefersTo: "rate+rate"}))
	for i, code := range agreedFormulas() {
		must(t, f.SetCellFormula("Sheet1", Address(i, 4), code))
	}
	return f
}

func checkFormulasAgree(t *testing.T, ours, theirs *Book) {
	same(t, len(theirs.Notices), 0) // or we would be compared with ourselves
	at := func(b *Book, row int) Cell {
		if c := cellAt(&b.Sheets[0], row, 4); c != nil {
			return *c
		}
		return Cell{}
	}
	for i, code := range agreedFormulas() {
		got, want := at(ours, i), at(theirs, i)
		if want.Kind == Date || want.Kind == Number && got.Kind == Bool { // LibreOffice picks a format of its own
			want.Kind, want.Text = got.Kind, ""
		}
		if got.Kind != want.Kind || got.Kind == Text && got.Text != want.Text || strings.HasPrefix(got.Text, "=") ||
			math.Abs(got.Number-want.Number) > 1e-13*math.Abs(want.Number) {
			t.Errorf("%s gives %s, and in LibreOffice %s", code, show(got), show(want))
		}
	}
	for _, name := range functionNames() {
		if !strings.Contains(strings.Join(agreed, ""), name+"(") {
			t.Errorf("%s is not compared", name)
		}
	}
}

func functionNames() []string {
	names := []string{"SUMPRODUCT", "SUMIF", "COUNTIF", "MATCH", "VLOOKUP", "HLOOKUP", "INDEX"}
	names = slices.AppendSeq(names, maps.Keys(functions))
	names = slices.AppendSeq(names, maps.Keys(dateFunctions))
	return slices.AppendSeq(names, maps.Keys(reducers))
}
