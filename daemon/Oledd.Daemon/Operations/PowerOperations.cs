using Oledd.Daemon.Care;
using Oledd.Layers.Reading;
using Oledd.Protocol;

namespace Oledd.Daemon.Operations;

internal static class PowerOperations
{
    public static void Sleep(Request request) => request.Change(request.Scene.Light.Sleep);

    public static void Wake(Request request) => request.Change(() => request.Scene.Light.Wake(evenAtNight: true));

    public static void Reinit(Request request) => request.Change(() => request.Scene.WantsReinit = true);

    public static void Hold(Request request)
    {
        LightPolicy light = request.Scene.Light;
        Action<object> change = request.Fields.Flag("awake") == false ? light.Release : light.Hold;
        request.Change(() => change(request.Caller));
    }

    public static BrightnessResult Brightness(Request request)
    {
        if (request.Fields.Whole("percent", 0, 100) is { } percent)
        {
            request.Change(() => request.Scene.SetBrightness(percent));
        }

        return request.Read(() => new BrightnessResult { Percent = request.Scene.Light.Brightness });
    }
}
