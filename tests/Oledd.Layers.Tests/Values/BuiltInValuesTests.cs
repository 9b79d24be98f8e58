using Oledd.Values;

namespace Oledd.Layers.Tests.Values;

public class BuiltInValuesTests
{
    [Fact]
    public void The_released_values_keep_their_order()
    {
        string[] released = """
            time date hostname fqdn uptime systemd.failed cpu cpu.frequency load load.5 load.15
            memory memory.used memory.free memory.total swap swap.used swap.free swap.total
            disks disk disk.used disk.free disk.total disk.label disk.read disk.write disk.fullest disk.fullest.label
            arrays raid raid.degraded raid.progress raid.name
            interfaces interface ip ip6 mac link link.speed net.rx net.tx wifi.name wifi.signal wifi.dbm
            sensors temperature temperature.limit overheating hottest hottest.name fans fan channels sensor
            battery battery.charging battery.status throttled
            """.Split(' ', '\n');
        Assert.Equal(released, LiveValues.BuiltInNames.Intersect(released));
    }

    [Fact]
    public void Each_description_fits_a_cell_of_the_manuals_table() => Assert.All(
        BuiltInValues.Sources.SelectMany(source => source.Values),
        value => Assert.Matches(@"\A[^|\n]+\z", value.Description));
}
