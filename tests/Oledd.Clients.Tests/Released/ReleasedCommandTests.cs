namespace Oledd.Clients.Tests.Released;

public class ReleasedCommandTests
{
    private static string Oledctl => Repository.Program("oledctl", "oledctl");

    public static TheoryData<string> Samples(string pattern) => [.. Releases.Find(pattern)];

    [Theory]
    [MemberData(nameof(Samples), "oledctl.flags")]
    public void Every_released_command_and_flag_is_still_there(string sample) =>
        Assert.Empty(Transcript.LostFlags(sample, Oledctl));

    [Theory]
    [MemberData(nameof(Samples), "oledctl.transcript")]
    public void Released_layer_files_that_repeat_give_the_same_pictures(string sample) =>
        Assert.All(Transcript.Replay(sample, Oledctl), run => Assert.Equal(run.Released, run.Current));
}
