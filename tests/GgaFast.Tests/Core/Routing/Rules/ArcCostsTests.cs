namespace GgaFast.Tests.Core.Routing.Rules;

public class ArcCostsTests
{
    [Fact]
    public void A_matrix_of_costs_is_charged_for_each_arc()
    {
        Problem roads = Tiny.Roads(
            new double[,]
            {
                { 0, 10 },
                { 10, 0 },
            }
        );
        Travel tolled = roads.Travel.WithCosts(
            new double[,]
            {
                { 0, 3 },
                { 4, 0 },
            }
        );
        PlaneRoutes.AssertCost(7, new(tolled, roads.Customers, [Tiny.Van with { CostPerDistance = 0 }]), "a");
    }
}
