using Oledd.Daemon.Care;
using Oledd.Daemon.Configuration;
using Oledd.Protocol;

namespace Oledd.Daemon.Operations;

internal static class WearOperations
{
    public static WearReport Report(Request request)
    {
        request.Fields.RejectUnknown();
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

    public static void Reset(Request request)
    {
        request.Fields.RejectUnknown();
        request.RequireAdministrator("reset the wear map");
        request.Display.Runner.Wear.Reset();
    }
}
