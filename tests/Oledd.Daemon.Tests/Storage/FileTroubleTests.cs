using Oledd.Daemon.Sockets;

namespace Oledd.Daemon.Tests.Storage;

/// <summary>
/// Spoils each file and folder that the real program touches. Each case is a shell command, run in a folder where
/// everything was in order; <c>@</c> in a message stands for that folder.
/// </summary>
public sealed class FileTroubleTests : IDisposable
{
    private const string Wear = "state/main.virtual.wear";
    private const string Lock = "run/socket.lock";
    private const string Layers = "run/socket.layers";
    private const string UseFont = """echo '{"items":[{"type":"text","text":"a","font":"mine"}]}' >layers/a.json""";

    private readonly TemporaryFolder _folder = new();

    public void Dispose()
    {
        Shell("chmod -R u+rwx .");
        _folder.Dispose();
    }

    [Theory]
    [InlineData("rm etc/conf", "there is no such file")]
    [InlineData("rm -r etc", "there is no such file")]
    [InlineData("chmod 0 etc/conf", "cannot be read: permission denied")]
    [InlineData("chmod 0 etc", "cannot be read: permission denied")]
    [InlineData("rm etc/conf; mkdir etc/conf", "cannot be read: it is a folder")]
    [InlineData("rm etc/conf; mkfifo etc/conf", "cannot be read: it is a pipe that did not end within 5 s")]
    [InlineData("ln -sf nowhere etc/conf", "cannot be read: it is a link that leads nowhere")]
    [InlineData("rm etc/conf; ln -s conf etc/conf", "cannot be read: too many levels of symbolic links")]
    [InlineData("rm -r etc; touch etc", "cannot be read: not a directory")]
    public void A_configuration_that_cannot_be_read_is_refused_in_every_mode(string spoil, string says)
    {
        Arrange(spoil);
        using ChildProcess daemon = Start(), check = Start("--check"), powerOff = Start("--power-off");

        foreach (ChildProcess run in new[] { daemon, check, powerOff })
        {
            Assert.Equal(78, run.WaitForExit());
            AssertSays($"@/etc/conf: {says}", run);
        }
    }

    [Fact]
    public void A_configuration_can_come_through_a_pipe_which_is_read_once()
    {
        const string script = """printf '[panel]\nrotatoin = 90\n' | "$0" --power-off --config /dev/stdin""";

        var run = ChildProcess.Run("sh", "-c", script, DaemonProcess.Program);

        Assert.Equal(78, run.Status);
        Assert.Contains("unknown key 'rotatoin'", run.Output);
    }

    [Theory]
    [InlineData("chmod 0 run", "permission denied in @/run; choose another place")]
    [InlineData("chmod a-w run", "permission denied in @/run; choose another place")]
    [InlineData("rmdir run; chmod a-w .", "permission denied in @; choose another place")]
    [InlineData("rmdir run; touch run", "@/run is a file, not a folder")]
    [InlineData("rmdir run; mkfifo run", "@/run is a pipe, not a folder")]
    [InlineData("rmdir run; ln -s nowhere run", "@/run is a link that leads to no folder")]
    [InlineData("mkdir run/socket", "it is a folder, not a socket")]
    [InlineData("mkfifo run/socket", "it is a pipe, not a socket")]
    [InlineData("ln -s nowhere run/socket", "it is a symbolic link, not a socket")]
    [InlineData($"touch {Lock}; chmod 0 {Lock}", $"@/{Lock}: permission denied")]
    [InlineData($"mkdir {Lock}", $"@/{Lock} is a folder, not a file")]
    [InlineData($"mkfifo {Lock}", $"@/{Lock} is a pipe, not a file")]
    [InlineData($"ln -s nowhere {Lock}", $"@/{Lock} is a symbolic link, not a file")]
    public void Without_its_socket_the_daemon_does_not_start(string spoil, string says)
    {
        Arrange(spoil);
        using ChildProcess daemon = Start();

        Assert.Equal(1, daemon.WaitForExit());
        AssertSays($"cannot listen on @/run/socket: {says}", daemon);
        Assert.False(File.Exists(_folder.PathTo("run/nowhere")));
    }

    [Fact]
    public void A_socket_s_path_that_ends_in_a_slash_names_a_folder()
    {
        var failure = Assert.Throws<IOException>(() => new ListeningSocket($"{_folder.Root}/", "no-such-group"));

        Assert.EndsWith("it is a folder, not a socket", failure.Message);
    }

    [Theory]
    [InlineData("state", "chmod 0 state", "permission denied in @/state")]
    [InlineData("state", "chmod a-w state", "permission denied in @/state")]
    [InlineData("state", "rmdir state; touch state", "@/state is a file, not a folder")]
    [InlineData("state", "rmdir state; mkfifo state", "@/state is a pipe, not a folder")]
    [InlineData("state", "rmdir state; ln -s nowhere state", "@/state is a link that leads to no folder")]
    [InlineData(Wear, $"echo x >{Wear}; chmod 0 {Wear}", $"@/{Wear}: permission denied")]
    [InlineData(Wear, $"echo x >{Wear}; chmod a-w state", "permission denied in @/state")]
    [InlineData(Wear, $"mkdir {Wear}", $"@/{Wear} is a folder, not a file")]
    [InlineData(Wear, $"mkfifo {Wear}", $"@/{Wear} is a pipe, not a file")]
    [InlineData(Wear, $"ln -s nowhere {Wear}", $"@/{Wear} is a symbolic link, not a file")]
    [InlineData($"{Wear}.new", $"mkdir {Wear}.new", $"@/{Wear}.new is a folder, not a file")]
    [InlineData(Layers, $"echo x >{Layers}; chmod 0 {Layers}", $"@/{Layers}: permission denied")]
    [InlineData(Layers, $"mkdir {Layers}", $"@/{Layers} is a folder, not a file")]
    [InlineData(Layers, $"mkfifo {Layers}", $"@/{Layers} is a pipe, not a file")]
    [InlineData(Layers, $"ln -s nowhere {Layers}", $"@/{Layers} is a symbolic link, not a file")]
    public void Stored_state_that_cannot_be_used_is_reported_and_left_alone(string path, string spoil, string says)
    {
        Arrange(spoil);
        string identify = $"stat --format='%i %s %F' {path}";
        string before = Shell(identify);

        using ChildProcess daemon = ServeOneClient();

        AssertSays(says, daemon);
        Assert.DoesNotContain("damaged", daemon.Output);
        Assert.Equal(before, Shell(identify));
    }

    [Theory]
    [InlineData("rmdir run state layers fonts")]
    [InlineData("rmdir layers fonts; ln -s nowhere layers; ln -s nowhere fonts")]
    [InlineData("mv state elsewhere; ln -s elsewhere state")]
    [InlineData($"mkfifo {Wear}.new; ln -s ../etc/conf {Layers}.new")]
    public void Missing_folders_linked_folders_and_old_drafts_are_no_trouble(string spoil)
    {
        Arrange(spoil);

        using ChildProcess daemon = ServeOneClient();

        Assert.Equal($"oledd: Listening on {_folder.Root}/run/socket", daemon.Output);
        Shell($"test -s {Wear} && test -s {Layers} && test ! -s etc/conf");
    }

    [Theory]
    [InlineData("chmod 0 layers", "@/layers: cannot be read: permission denied")]
    [InlineData("rmdir layers; touch layers", "@/layers: is not a folder")]
    [InlineData("rmdir layers; mkfifo layers", "@/layers: is not a folder")]
    [InlineData("touch layers/a.json; chmod 0 layers/a.json", "@/layers/a.json: cannot be read: permission denied")]
    [InlineData("mkdir layers/a.json", "@/layers/a.json: is a folder")]
    [InlineData("mkfifo layers/a.json", "@/layers/a.json: is a pipe")]
    [InlineData("ln -s nowhere layers/a.json", "@/layers/a.json: is a link to a file that does not exist")]
    [InlineData($"{UseFont}; chmod 0 fonts", "@/fonts: cannot be read: permission denied")]
    [InlineData($"{UseFont}; rmdir fonts; touch fonts", "@/fonts: is not a folder")]
    [InlineData($"{UseFont}; rmdir fonts; mkfifo fonts", "@/fonts: is not a folder")]
    [InlineData($"{UseFont}; touch fonts/mine.bdf; chmod 0 fonts/*", "@/fonts/mine.bdf: cannot be read: permission")]
    [InlineData($"{UseFont}; mkdir fonts/mine.bdf", "@/fonts/mine.bdf: is a folder")]
    [InlineData($"{UseFont}; mkfifo fonts/mine.bdf", "@/fonts/mine.bdf: is a pipe")]
    [InlineData($"{UseFont}; ln -s nowhere fonts/mine.bdf", "@/fonts/mine.bdf: is a link to a file that does not")]
    public void Layer_files_and_fonts_that_cannot_be_read_fail_the_check_but_not_the_daemon(string spoil, string says)
    {
        Arrange(spoil);

        using ChildProcess check = Start("--check"), daemon = ServeOneClient();

        Assert.Equal(78, check.WaitForExit());
        AssertSays(says, check);
        AssertSays(says, daemon);
    }

    [Theory]
    [InlineData("--check", "chmod 0 run state")]
    [InlineData("--check", "rmdir run state; mkfifo run state")]
    [InlineData("--power-off", "chmod 0 run state layers fonts")]
    [InlineData("--power-off", "rmdir run state layers fonts; mkfifo run state layers fonts")]
    public void The_other_modes_do_not_touch_what_they_do_not_need(string mode, string spoil)
    {
        Arrange(spoil);
        using ChildProcess run = Start(mode);

        Assert.Equal(0, run.WaitForExit());
    }

    [Theory]
    [InlineData("chmod 0 fonts")]
    [InlineData("rmdir fonts; touch fonts")]
    public void A_font_folder_that_cannot_be_read_is_a_warning_at_the_check_the_start_and_each_reload(string spoil)
    {
        const int hangUp = 1;
        Arrange(spoil);
        using ChildProcess check = Start("--check"), daemon = Start();
        Eventually.True(() => daemon.Output.Contains("Listening on"));
        Assert.Equal(1, Warnings(daemon));

        daemon.Signal(hangUp);
        Eventually.True(() => daemon.Output.Contains("Reloaded"));

        Assert.Equal(2, Warnings(daemon));
        Assert.Equal(0, check.WaitForExit());
        Assert.Equal(1, Warnings(check));

        int Warnings(ChildProcess run) => run.Output.Split('\n')
            .Count(line => line.Contains($"warning: A font folder is left out: {_folder.PathTo("fonts")}: "));
    }

    private void Arrange(string spoil) => Shell($"mkdir etc run state layers fonts; touch etc/conf; {spoil}");

    private string Shell(string script)
    {
        (int status, string output) = ChildProcess.Run("sh", "-ec", $"cd \"$0\"; {script}", _folder.Root);
        Assert.True(status == 0, $"{script}: {output}");
        return output;
    }

    private ChildProcess Start(params string[] mode)
    {
        // Without these capabilities, permissions hold for root as for anybody.
        string[] asUser =
            Environment.IsPrivilegedProcess ? ["setpriv", "--bounding-set=-dac_override,-dac_read_search"] : [];
        return new ChildProcess(
        [
            .. asUser, DaemonProcess.Program, .. mode,
            "--config", _folder.PathTo("etc/conf"),
            "--set", $"daemon.socket={_folder.PathTo("run/socket")}",
            "--set", $"daemon.state-dir={_folder.PathTo("state")}",
            "--set", $"daemon.layers-dir={_folder.PathTo("layers")}",
            "--set", $"daemon.font-dirs={_folder.PathTo("fonts")}",
            "--set", "daemon.dbus=none",
        ]);
    }

    /// <summary>Runs the daemon until it has wear and a layer to save, and stops it.</summary>
    private ChildProcess ServeOneClient()
    {
        ChildProcess daemon = Start();
        try
        {
            Eventually.True(() => daemon.Output.Contains("Listening on") || daemon.HasExited);
            Assert.False(daemon.HasExited, daemon.Output);
            Shell("""
                echo '{"jsonrpc":"2.0","id":1,"method":"layer.set","params":{"name":"a","wait":true}}' |
                    socat -t 60 - UNIX-CONNECT:run/socket | grep '"shown":true'
                """);
            daemon.Signal(ChildProcess.SigTerm);
            Assert.Equal(0, daemon.WaitForExit());
            return daemon;
        }
        catch
        {
            daemon.Dispose();
            throw;
        }
    }

    private void AssertSays(string message, ChildProcess run) =>
        Assert.Contains(message.Replace("@", _folder.Root), run.Output);
}
