using Oledd.Devices.Gpio;

namespace Oledd.Panels.Settings;

/// <summary>Finds where two panels would get in each other's way. The keys are those of the second.</summary>
public static class SettingConflicts
{
    public static IEnumerable<SettingProblem> Between(PanelSettings first, PanelSettings second)
    {
        if (SamePlace(first, second) is { } problem)
        {
            yield return problem;
        }

        foreach ((string key, Pin pin) in second.PinsInUse())
        {
            foreach ((string otherKey, Pin other) in first.PinsInUse())
            {
                bool sharedDc = (key, otherKey) is ("dc-pin", "dc-pin") && pin == other
                    && CanShareDc(first) && CanShareDc(second);
                if (pin.Line == other.Line && !sharedDc)
                {
                    yield return new SettingProblem(
                        key,
                        $"{pin.Line} is another panel's {otherKey}; "
                        + "only dc-pin can be shared, by spi4 panels without a vdd-pin");
                }
            }
        }
    }

    // The other panel's transfers would feed a chip whose VDD is off.
    private static bool CanShareDc(PanelSettings settings) => settings is { Bus: BusKind.Spi4, VddPin: null };

    private static SettingProblem? SamePlace(PanelSettings first, PanelSettings second)
    {
        string device = second.DevicePath;
        if (first.DevicePath != device)
        {
            return null;
        }

        if (first.Bus.IsSpi() && second.Bus.IsSpi())
        {
            return new SettingProblem("device", $"another panel is on {device}; each needs its own chip select");
        }

        if ((first.Bus, second.Bus) is not (BusKind.I2c, BusKind.I2c) || first.Address != second.Address)
        {
            return null;
        }

        // A panel in front of a multiplexer hears all that is said to those behind it.
        bool keptApart = first.Mux is not null && second.Mux is not null && first.Mux != second.Mux;
        return keptApart ? null : new SettingProblem(
            "address",
            $"another panel answers at 0x{second.Address:x2} on {device}; "
            + "possible: the other of 0x3c and 0x3d, or a multiplexer channel for each");
    }
}
