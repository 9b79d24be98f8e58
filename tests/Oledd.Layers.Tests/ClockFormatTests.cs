using Oledd.Values.Formats;

namespace Oledd.Layers.Tests;

public class ClockFormatTests
{
    [Fact]
    public void Early_days_are_padded_as_by_date()
    {
        var text = new char[8];
        int length = new ClockFormat("%e %j").Write(new DateTime(2025, 1, 5), Language.English, text);
        Assert.Equal(" 5 005", new string(text, 0, length));
    }
}
