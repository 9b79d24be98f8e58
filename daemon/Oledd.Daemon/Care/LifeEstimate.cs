using System.Globalization;
using Oledd.Panels;

namespace Oledd.Daemon.Care;

/// <summary>Estimates when the worst pixel will be down to half its brightness.</summary>
internal sealed record LifeEstimate(double? HoursLeft, string Assumptions)
{
    public static LifeEstimate For(PanelModel model, Supply supply, WearRecord wear)
    {
        if (model.Lifetime.Count == 0 || model.TypicalCandela(supply) is not { } candela)
        {
            return new LifeEstimate(null, $"No datasheet gives a lifetime for {model.Name}.");
        }

        double life = HoursAt(candela, model.Lifetime);
        double pace = wear.WorstHours > 0 ? wear.WorstHours / wear.TimeOn.TotalHours : 1;
        string assumptions = string.Create(
            CultureInfo.InvariantCulture,
            $"A pixel lasts {life:N0} h at the module's typical {candela:0} cd/m² and 25 °C, " +
            $"by its datasheet's table; " +
            $"wear is in proportion to brightness; the worst pixel goes on wearing {pace:0.00} h for each hour on.");
        return new LifeEstimate(Math.Max(0, life - wear.WorstHours) / pace, assumptions);
    }

    /// <summary>
    /// Interpolates on logarithmic axes, where the table is nearly a line, but never beyond its ends.
    /// </summary>
    private static double HoursAt(double candela, IReadOnlyList<LifePoint> table)
    {
        LifePoint[] points = [.. table.OrderBy(point => point.Candela)];
        int above = Array.FindIndex(points, point => point.Candela >= candela);
        if (above <= 0)
        {
            return above == 0 ? points[0].Hours : points[^1].Hours;
        }

        (LifePoint dimmer, LifePoint brighter) = (points[above - 1], points[above]);
        double share = Math.Log(candela / dimmer.Candela) / Math.Log(brighter.Candela / dimmer.Candela);
        return dimmer.Hours * Math.Pow(brighter.Hours / dimmer.Hours, share);
    }
}
