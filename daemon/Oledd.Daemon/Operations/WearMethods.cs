using Oledd.Daemon.Care;
using Oledd.Daemon.Configuration;

namespace Oledd.Daemon.Operations;

internal static class WearMethods
{
    public static readonly Method[] All =
    [
        new("wear", [], Report)
        {
            Help = "Returns the hours lit, an estimate of the hours left, and the `map` of wear.",
            OnBus = [new("GetWear") { Returns = BusResult.Whole("wear") }],
        },
        new("wear.reset", [], Reset)
        {
            Help = "Forgets the wear, for a new panel. Root or the daemon's user only.",
            OnBus = [new("ResetWear")],
        },
    ];

    private static WearReport Report(Request request)
    {
        DisplaySettings settings = request.Display.Runner.Settings;
        WearRecord wear = request.Display.Runner.Wear.Map.Read();
        var life = LifeEstimate.For(settings.Hardware.Model, settings.Hardware.SupplyInUse, wear);

        long worst = wear.Pixels.Max();
        (int width, int height) = settings.Size;
        var map = new byte[wear.Pixels.Length];
        for (int index = 0; index < map.Length && worst > 0; index++)
        {
            (int x, int y) = InPicture(index);
            map[y * width + x] = (byte)Math.Round(255.0 * wear.Pixels[index] / worst);
        }

        (int worstX, int worstY) = InPicture(Array.IndexOf(wear.Pixels, worst));
        return new WearReport
        {
            HoursOn = wear.TimeOn.TotalHours,
            WorstHours = wear.WorstHours,
            WorstX = worstX,
            WorstY = worstY,
            MeanHours = wear.MeanHours,
            EstimatedHoursLeft = life.HoursLeft is { } hours ? Math.Round(hours) : null,
            Assumptions = life.Assumptions,
            Width = width,
            Height = height,
            Map = map,
        };

        (int X, int Y) InPicture(int index) =>
            settings.Orientation.ToPicture(index % wear.Width, index / wear.Width, wear.Width, wear.Height);
    }

    private static ChangeResult Reset(Request request)
    {
        request.RequireAdministrator("reset the wear map");
        request.Display.Runner.Wear.Reset();
        return Request.Done;
    }
}
