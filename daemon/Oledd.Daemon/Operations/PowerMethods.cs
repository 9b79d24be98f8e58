using Oledd.Daemon.Care;

namespace Oledd.Daemon.Operations;

internal static class PowerMethods
{
    private static readonly Field<bool?> Awake = Field.OfFlag("awake");

    public static readonly Field<int?> Percent = Field.OfPercent("percent");

    public static readonly Method Brightness = new("brightness", [Percent], SetBrightness)
    {
        Help = "Sets the brightness, from 0 to 100, if it is given. On the socket it returns the `percent`.",
        OnBus = [new("SetBrightness", Percent)],
        AllowsUnknownUser = true,
    };

    public static readonly Method[] All =
    [
        new("sleep", [], request => request.Change(scene => scene.Light.Sleep()))
        {
            Help = "Darkens the panel. With `wait`, it replies once the panel is dark.",
            OnBus = [new("Sleep")],
            AllowsUnknownUser = true,
        },
        new("wake", [], request => request.Change(scene => scene.Light.Wake(evenAtNight: true)))
        {
            Help = "Lights the panel.",
            OnBus = [new("Wake")],
            AllowsUnknownUser = true,
        },
        new("hold", [Awake], Hold)
        {
            Help = "Wakes the panel, and keeps idleness from dimming it or putting it to sleep, " +
                "until the caller disconnects or sends `awake` as false.",
            OnBus = [new("Hold", Awake)],
        },
        new("reinit", [], request => request.Change(scene => scene.WantsReinit = true))
        {
            Help = "Resets and power-cycles the panel, which blinks.",
            OnBus = [new("Reinit")],
            AllowsUnknownUser = true,
        },
        Brightness,
    ];

    private static ChangeResult Hold(Request request)
    {
        LightPolicy light = request.Scene.Light;
        Action<object> change = request.Get(Awake) == false ? light.Release : light.Hold;
        return request.Change(_ => change(request.Caller));
    }

    private static BrightnessResult SetBrightness(Request request)
    {
        if (request.Get(Percent) is { } percent)
        {
            request.Change(scene => scene.SetBrightness(percent));
        }

        return request.Read(() => new BrightnessResult { Percent = request.Scene.Light.Brightness });
    }
}
