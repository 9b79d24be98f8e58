using Microsoft.Extensions.Time.Testing;
using Oledd.Daemon.Care;
using Oledd.Daemon.Storage;
using Oledd.Daemon.Tests.Released;
using Oledd.Graphics;

namespace Oledd.Daemon.Tests.Storage;

public sealed class WearStoreTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly FakeTimeProvider _time = new();
    private readonly RecordingLog _log = new();

    private string Path => _folder.PathTo("state/main.wear");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void It_is_saved_hourly_and_on_stop_and_counting_goes_on_from_there()
    {
        using (WearStore store = OpenLit())
        {
            _time.Advance(TimeSpan.FromMinutes(59));
            Assert.False(File.Exists(Path));

            _time.Advance(TimeSpan.FromMinutes(1));
            _time.Advance(TimeSpan.FromMinutes(30));
            Assert.Equal(1, Stored().WorstHours);
        }

        Assert.Equal(1.5, Stored().WorstHours);
        using WearStore next = OpenLit();
        _time.Advance(TimeSpan.FromMinutes(30));
        Assert.Equal(2, next.Map.Read().WorstHours);
    }

    [Fact]
    public void A_dark_panel_writes_nothing()
    {
        using (WearStore store = OpenLit())
        {
            store.Map.Darken();
            _time.Advance(TimeSpan.FromHours(5));
        }

        Assert.False(File.Exists(Path));
    }

    [Fact]
    public void Each_damaged_file_is_set_aside_and_reported()
    {
        foreach (string content in new[] { "first", "second" })
        {
            _folder.Write("state/main.wear", content);
            OpenLit().Dispose();
        }

        Assert.Equal(("first", "second"), (File.ReadAllText(Path + ".damaged"), File.ReadAllText(Path + ".damaged-2")));
        Assert.Contains($"it is not a wear file; it is kept as {Path}.damaged", _log.Lines.First());
    }

    [Fact]
    public void A_disk_that_refuses_is_reported_once_and_tried_again()
    {
        Directory.CreateDirectory(Path + ".new");
        using WearStore store = OpenLit();

        _time.Advance(TimeSpan.FromHours(3));
        Directory.Delete(Path + ".new");
        _time.Advance(TimeSpan.FromHours(1));

        Assert.StartsWith("Warning: Cannot save the wear map", Assert.Single(_log.Lines));
        Assert.Equal(4, Stored().WorstHours);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Wear_from_while_the_file_was_unreadable_is_added_to_it_once(bool restartMeanwhile)
    {
        WearFor(hours: 5);
        File.Move(Path, Path + ".kept");
        Directory.CreateDirectory(Path);

        WearStore store = OpenLit();
        _time.Advance(TimeSpan.FromHours(2));
        if (restartMeanwhile)
        {
            store.Dispose();
            store = OpenLit();
        }

        Directory.Delete(Path);
        File.Move(Path + ".kept", Path);
        _time.Advance(TimeSpan.FromMinutes(30));
        store.Dispose();
        WearFor(hours: 1);

        Assert.Equal((8.5, 8.5), (Stored().WorstHours, Stored().TimeOn.TotalHours));
        Assert.Equal([Path], Directory.GetFileSystemEntries(_folder.PathTo("state")));
        Assert.Equal(restartMeanwhile ? 2 : 1, _log.Lines.Count);
    }

    [Fact]
    public void A_newer_release_s_file_is_left_alone_until_a_reset()
    {
        const string newer = "OLEDWEAR\x02\0\0\0 and whatever follows in that format";
        _folder.Write("state/main.wear", newer);
        using WearStore store = OpenLit();

        _time.Advance(TimeSpan.FromHours(2));
        Assert.Equal(newer, File.ReadAllText(Path));
        Assert.Contains("left as it is: a newer oledd wrote it in format 2", Assert.Single(_log.Lines));

        store.Reset();
        Assert.Equal(0, Stored().WorstHours);
        Assert.False(File.Exists(Path + ".pending"));
    }

    [Fact]
    public void A_write_that_fails_half_way_leaves_the_old_file()
    {
        _folder.Write("state/main.wear", "old");

        new StoredFile(Path, "it", _ => { }, _log).TryReplace(stream =>
        {
            stream.Write("ne"u8);
            stream.Flush();
            throw new IOException("No space left on device");
        });

        Assert.Equal("old", File.ReadAllText(Path));
    }

    [Fact]
    public void No_damage_passes_for_a_whole_file()
    {
        var random = new Random(1);
        byte[] whole = File.ReadAllBytes(ReleasedSurfaceTests.Sample("4x2-v1.wear"));
        IEnumerable<byte[]> damaged = Enumerable.Range(0, Mutation.Rounds).Select(_ => Mutation.Of(whole, random));

        Assert.All(
            damaged.Where(bytes => !bytes.SequenceEqual(whole))
                .Select(bytes => Record.Exception(() => WearFormat.Decode(bytes, 4, 2))),
            failure => Assert.True(failure is InvalidDataException or NewerFormatException));
        Assert.Throws<InvalidDataException>(() => WearFormat.Decode(whole, 2, 4));
    }

    [Fact]
    public void Killing_the_daemon_while_it_saves_leaves_a_whole_file()
    {
        var random = new Random(1);
        using var daemon = new DaemonProcess();
        for (int kill = 0; kill < 5; kill++)
        {
            using var client = new RawClient(daemon);
            client.Send(string.Concat(Enumerable.Repeat(RawClient.Request("wear.reset") + "\n", 200)));
            for (int saves = random.Next(1, 10); saves > 0; saves--)
            {
                client.Receive();
            }

            daemon.Stop(ChildProcess.SigKill);

            byte[] file = File.ReadAllBytes(daemon.Folder.PathTo("state/main.virtual.wear"));
            Assert.Equal(128 * 64, WearFormat.Decode(file, 128, 64).Pixels.Length);
            daemon.Start();
        }
    }

    private WearRecord Stored() => WearFormat.Decode(File.ReadAllBytes(Path), 2, 1);

    [Fact]
    public void A_save_that_fails_is_reported_and_tried_again_long_before_the_next_hour()
    {
        using WearStore store = OpenLit();
        Directory.CreateDirectory(Path + ".new/in the way");
        _time.Advance(TimeSpan.FromMinutes(65));
        Assert.StartsWith("the wear map: ", store.Problem);

        Directory.Delete(Path + ".new", recursive: true);
        _time.Advance(TimeSpan.FromSeconds(10));

        Assert.True(File.Exists(Path));
        Assert.Null(store.Problem);
        Assert.Single(_log.Lines);
        File.Delete(Path);
        _time.Advance(TimeSpan.FromMinutes(59));
        Assert.False(File.Exists(Path));
    }

    private void WearFor(int hours)
    {
        using WearStore store = OpenLit();
        _time.Advance(TimeSpan.FromHours(hours));
    }

    private WearStore OpenLit()
    {
        var store = new WearStore(Path, new WearMap(2, 1, _time, PixelFormat.Mono), _time, _log, _log.Bugs);
        store.Map.Shine(Pictures.Parse("#."), 100);
        return store;
    }
}
