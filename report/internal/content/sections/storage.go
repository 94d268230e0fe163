package sections

import (
	"slices"

	"sunsheet/calc"
	"sunsheet/calc/storage"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
)

// tankBounds are the least and the most that the tank should hold.
type tankBounds struct{ tankMin, tankMax *f.Var }

// storage is the chapter on the tank and its bounds.
func (y *yearly) storage(in *basis) (section document.Section, out tankBounds) {
	c := y.chapter("storage.title", "production.sheet")
	s := &y.System
	out.tankMin = defined(y.result("storage_min_l", "V_{min}", unit.Litre, f.AsGiven,
		f.Mul(f.Const(storage.MinLitresPerM2), in.area), s.StorageMinL))
	out.tankMax = defined(y.result("storage_max_l", "V_{max}", unit.Litre, f.AsGiven,
		f.Mul(f.Const(storage.MaxLitresPerM2), in.area), s.StorageMaxL))
	out.tankMin.Decimals, out.tankMax.Decimals = min(1, out.tankMin.ShownDecimals()), min(1, out.tankMax.ShownDecimals())
	perM2 := y.input(schema.StoragePerM2)
	stocked := f.If(f.IsBlank(perM2), stockAbove(out.tankMin), stockAtLeast(f.Mul(perM2, in.area)))
	if tanks := y.tanks(in); y.used.Storage.Tanks.IsSet() {
		stocked = f.Mul(tanks, f.If(f.IsBlank(perM2), stockAbove(f.Div(out.tankMin, tanks)), stockAtLeast(f.Div(f.Mul(perM2, in.area), tanks))))
	}
	in.tank.Formula = f.If(f.Above(in.area, zero), stocked, zero)

	intro := "storage.guidance"
	if y.rules.boundsStorage {
		intro = "storage.rule"
	}
	c.add(document.Paragraph{Text: y.t(intro)}, document.Step{Var: out.tankMin}, document.Step{Var: out.tankMax})
	if y.used.Storage.Tanks.V > 1 {
		c.add(document.Paragraph{Text: y.t("storage.several")}, document.Facts{Vars: y.present(schema.Tanks)})
	}
	switch {
	case y.used.Storage.Litres.Origin != calc.Sized:
		c.add(document.Facts{Vars: []*f.Var{in.tank}})
	case perM2.IsBlank():
		c.add(document.Step{Var: in.tank, Note: y.t("storage.stock_above") + " " + y.t("storage.stock")})
	default:
		c.add(document.Facts{Vars: []*f.Var{perM2}},
			document.Step{Var: in.tank, Note: y.t("storage.stock_at_least") + " " + y.t("storage.stock")})
	}
	c.add(document.Step{Var: y.derived("storage_ratio", "", unit.LitrePerM2, 1, f.Ratio(in.tank, in.area))})
	return c.Section, out
}

const stockStep = f.Const(storage.StockStepL)

// stockAbove is the smallest stock size that holds more than litres.
func stockAbove(litres f.Expr) f.Expr {
	return stock(func(size f.Expr) f.Expr { return f.Above(size, litres) }, f.Mul(f.Add(f.Floor(f.Div(litres, stockStep)), one), stockStep))
}

// stockAtLeast is the smallest stock size that holds litres.
func stockAtLeast(litres f.Expr) f.Expr {
	return stock(func(size f.Expr) f.Expr { return f.AtLeast(size, litres) }, f.Mul(f.Ceil(f.Div(litres, stockStep)), stockStep))
}

// stock is the first small size that is enough, or else a large one. It is printed as the look-up that it is.
func stock(enough func(size f.Expr) f.Expr, large f.Expr) f.Expr {
	e := large
	for _, size := range slices.Backward(storage.SmallStock()) {
		e = f.If(enough(f.Const(size)), f.Const(size), e)
	}
	return f.Printed(e, f.Const(f.Eval(e, 0, (*f.Var).Value)))
}
