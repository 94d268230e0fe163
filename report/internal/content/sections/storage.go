package sections

import (
	"slices"

	"sunsheet/calc"
	"sunsheet/calc/storage"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
)

// storage is the chapter on the tank and its bounds.
func (y *yearly) storage() document.Section {
	c := y.chapter("storage.title", "production.sheet")
	s := &y.System
	y.tankMin = defined(y.result("storage_min_l", "V_{min}", unit.Litre, f.AsGiven, f.Mul(f.Const(storage.MinLitresPerM2), y.area), s.StorageMinL))
	y.tankMax = defined(y.result("storage_max_l", "V_{max}", unit.Litre, f.AsGiven, f.Mul(f.Const(storage.MaxLitresPerM2), y.area), s.StorageMaxL))
	y.tankMin.Decimals, y.tankMax.Decimals = min(1, y.tankMin.ShownDecimals()), min(1, y.tankMax.ShownDecimals())
	perM2 := y.input("storage_per_m2")
	y.tank.Formula = f.If(f.Above(y.area, zero), f.If(f.IsBlank(perM2), stockAbove(y.tankMin), stockAtLeast(f.Mul(perM2, y.area))), zero)

	intro := "storage.guidance"
	if y.under(calc.RegulationCTE2013) {
		intro = "storage.rule"
	}
	c.add(document.Paragraph{Text: y.t(intro)}, document.Step{Var: y.tankMin}, document.Step{Var: y.tankMax})
	switch {
	case y.used.Storage.Litres.Origin != calc.Sized:
		c.add(document.Facts{Vars: []*f.Var{y.tank}})
	case perM2.IsBlank():
		c.add(document.Step{Var: y.tank, Note: y.t("storage.stock_above") + " " + y.t("storage.stock")})
	default:
		c.add(document.Facts{Vars: []*f.Var{perM2}}, document.Step{Var: y.tank, Note: y.t("storage.stock_at_least") + " " + y.t("storage.stock")})
	}
	c.add(document.Step{Var: y.shown("storage_ratio", "", unit.LitrePerM2, 1, f.Ratio(y.tank, y.area))})
	return c.Section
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
