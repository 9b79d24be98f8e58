using System.CommandLine;
using Oledd.Base.Ini;
using Oledd.Devices.I2c;
using Oledd.Feed.Hosting;

namespace Oledd.Feed.Sensors;

internal sealed class SensorsCommand : Command, IHasExamples
{
    private readonly Option<string> _config = new("--config", "-c")
    {
        Description = "The file that names the sensors.",
        HelpName = "FILE",
        DefaultValueFactory = _ => SensorsFile.UsualPath,
    };

    private readonly Option<bool> _check = new("--check")
    {
        Description = "Check the file and list its sensors, without touching a bus.",
    };

    public SensorsCommand()
        : base("sensors", "Publish what I2C sensors measure.")
    {
        Add(_config);
        Add(_check);
        SetAction(Run);
    }

    public IReadOnlyList<string> Examples =>
        ["oledd-feed sensors --check", "oledd-feed sensors --config greenhouse.conf"];

    private static SharedI2cDevice Open(SensorSettings sensor) => new(sensor.Device, sensor.Address, sensor.Mux);

    private int Run(ParseResult given)
    {
        IReadOnlyList<SensorSettings> configured;
        try
        {
            configured = SensorsFile.Load(given.GetRequiredValue(_config));
        }
        catch (ConfigurationException wrong)
        {
            return FeedHost.Fail(wrong.Message, FeedHost.WrongConfiguration);
        }

        if (given.GetValue(_check))
        {
            Console.WriteLine(string.Join('\n', configured.Select(sensor => SafeText.Escape(sensor.ToString()))));
            return FeedHost.Success;
        }

        Sensor[] sensors = [.. configured.Select(settings => new Sensor(settings, Open, FeedHost.Log))];
        return FeedHost.Run(new SensorsFeed(sensors, FeedHost.Options(given), FeedHost.Log));
    }
}
