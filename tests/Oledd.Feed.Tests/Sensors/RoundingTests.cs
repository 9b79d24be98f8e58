using System.Globalization;
using Oledd.Feed.Sensors;

namespace Oledd.Feed.Tests.Sensors;

public class RoundingTests
{
    [Theory]
    [InlineData("temperature", "21.04 21.06 21.04 21.08 21.1 21.03 20.5", "21 21 21 21 21.1 21.1 20.5")]
    [InlineData("temperature", "-0.04 -12.34", "0 -12.3")]
    [InlineData("humidity", "45.4 45.6 46.2 100", "45 45 46 100")]
    [InlineData("pressure", "1006.5327 999.96", "1006.5 1000")]
    [InlineData("light", "28066.7 28600 344 99.6 104 0.83 0", "28000 28000 340 100 100 1 0")]
    [InlineData("voltage", "11.98 4.196", "11.98 4.2")]
    [InlineData("current", "-1.2345 -0.3521 0.0123 -0.0001", "-1.23 -0.352 0.012 0")]
    [InlineData("power", "119.8 5.678 0.004", "120 5.68 0")]
    public void Readings_are_rounded_and_noise_changes_nothing(string name, string readings, string published)
    {
        Quantity quantity = SensorModel.All.SelectMany(model => model.Quantities).First(any => any.Name == name);
        double? last = null;
        var values = new List<string>();
        foreach (string reading in readings.Split(' '))
        {
            last = quantity.Steady(double.Parse(reading, CultureInfo.InvariantCulture), last);
            values.Add(last.Value.ToString(CultureInfo.InvariantCulture));
        }

        Assert.Equal(published, string.Join(' ', values));
    }
}
