package calc_test

import (
	"fmt"

	"sunsheet/calc"
)

// With the number of collectors left blank, Compute finds the smallest design that complies.
func ExampleCompute() {
	design, err := calc.Compute(calc.Project{
		Site:       calc.Site{City: calc.Give("Sevilla")},
		Demand:     calc.Demand{Use: calc.Give("hotel_3"), Occupants: calc.Give(80.0)},
		Collectors: calc.Collectors{AreaM2: calc.Give(2.3), OpticalEfficiency: calc.Give(0.78), LossA1: calc.Give(3.8)},
	})
	if err != nil {
		fmt.Println(err)
		return
	}
	year := design.Yearly
	fmt.Println(design.Status, "under", design.Used.Rules.Regulation.V)
	fmt.Printf("%.0f L a day, of which %.0f %% must be renewable\n", year.Water.DailyLitres(), 100*year.RequiredFraction)
	// Output:
	// pass under cte2022
	// 3280 L a day, of which 60 % must be renewable
}

// A project that cannot be computed gives every reason, each with the input to mend.
func ExampleProblems() {
	_, err := calc.Compute(calc.Project{Site: calc.Site{City: calc.Give("Valenica")}})
	fmt.Println(err)
	// Output: city: unknown_city; daily_litres: no_demand; collector: no_collector
}
