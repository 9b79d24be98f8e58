using System.Net.Sockets;
using System.Text;
using Microsoft.Extensions.Time.Testing;
using Oledd.Client;
using Oledd.Protocol;

namespace Oledd.Clients.Tests.Library;

/// <summary>A listener stands in for a daemon that fails at a chosen moment.</summary>
public sealed class OutageTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly TimerLog _time = new();
    private readonly Socket _listener = new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
    private readonly OleddOptions _options;

    public OutageTests()
    {
        _options = new OleddOptions { Socket = _folder.PathTo("oledd.sock"), Time = _time };
        _listener.Bind(new UnixDomainSocketEndPoint(_options.Socket));
        _listener.Listen();
    }

    public void Dispose()
    {
        _listener.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task A_daemon_that_never_answers_is_given_up_on()
    {
        await using OleddClient oled = await OleddClient.ConnectAsync(_options);
        Task call = oled.GetStatusAsync();

        _time.Advance(_options.Timeout);

        Assert.EndsWith("does not answer", (await Assert.ThrowsAsync<OleddUnavailableException>(() => call)).Message);
    }

    [Theory]
    [InlineData(30, "false", null)]
    [InlineData(20, "true", null)]
    [InlineData(20, "false", "answers, but sends nothing to its panel")]
    public async Task A_call_that_waits_for_a_slow_bus_goes_on_for_as_long_as_bytes_go_out_or_it_rests(
        int third, string resting, string? failure)
    {
        await using OleddClient oled = await OleddClient.ConnectAsync(_options);
        using Socket held = await _listener.AcceptAsync();
        Task<ChangeResult> call = oled.SyncAsync();

        foreach (int bytes in new[] { 10, 20, third })
        {
            Assert.False(call.IsCompleted);
            _time.Advance(_options.Timeout);
            using Socket asking = await _listener.AcceptAsync().WaitAsync(Eventually.Patience);
            await AnswerAsync(asking, $$"""{"counters":{"bytes":{{bytes}} },"bus_resting":{{resting}} }""");

            // The client hangs up, and then sets its next timer.
            Assert.Equal(0, await asking.ReceiveAsync(new byte[1]));
            await Soon.TrueAsync(() => call.IsCompleted || _time.NewestTimer == _options.Timeout);
        }

        if (failure is null)
        {
            await AnswerAsync(held, """{"shown":true}""");
            Assert.True((await call).Shown);
        }
        else
        {
            Assert.EndsWith(failure, (await Assert.ThrowsAsync<OleddUnavailableException>(() => call)).Message);
        }

        static async Task AnswerAsync(Socket client, string result)
        {
            Assert.NotEqual(0, await client.ReceiveAsync(new byte[4096]));
            string reply = $$"""{"jsonrpc":"2.0","id":1,"result":{{result}} }""";
            await client.SendAsync(Encoding.UTF8.GetBytes(reply + "\n"));
        }
    }

    [Fact]
    public async Task The_timeout_covers_sending_and_waiting_to_send()
    {
        await using OleddClient oled = await OleddClient.ConnectAsync(_options);
        Task[] calls = [oled.DrawAsync("big", new byte[700_000]), oled.GetStatusAsync()];

        _time.Advance(_options.Timeout);

        await Assert.AllAsync(calls, call => Assert.ThrowsAsync<OleddUnavailableException>(() => call));
    }

    [Fact]
    public async Task The_timeout_covers_connecting()
    {
        _listener.Listen(0);
        await using OleddClient fillsTheBacklog = await OleddClient.ConnectAsync(_options);
        Task connecting = OleddClient.ConnectAsync(_options);

        await Soon.TrueAsync(() =>
        {
            _time.Advance(_options.Timeout);
            return connecting.IsCompleted;
        });

        var failure = await Assert.ThrowsAsync<OleddUnavailableException>(() => connecting);
        Assert.EndsWith("does not answer", failure.Message);
    }

    [Fact]
    public async Task Disposing_ends_a_call_that_is_stuck_in_sending()
    {
        OleddClient oled = await OleddClient.ConnectAsync(_options);
        Task call = oled.DrawAsync("big", new byte[700_000]);

        await oled.DisposeAsync().AsTask().WaitAsync(Eventually.Patience);

        await Assert.ThrowsAsync<ObjectDisposedException>(() => call.WaitAsync(Eventually.Patience));
    }

    [Fact]
    public async Task A_page_is_not_turned_twice_when_the_reply_is_lost()
    {
        await using OleddClient oled = await OleddClient.ConnectAsync(_options);
        Task call = oled.NextPageAsync();

        (await _listener.AcceptAsync()).Dispose();

        Assert.EndsWith("before it replied", (await Assert.ThrowsAsync<OleddUnavailableException>(() => call)).Message);
    }

    [Fact]
    public async Task The_reason_for_turning_a_connection_away_reaches_the_caller()
    {
        await using OleddClient oled = await OleddClient.ConnectAsync(_options);
        using (Socket accepted = await _listener.AcceptAsync())
        {
            accepted.Send([.. """{"jsonrpc":"2.0","id":null,"error":{"code":3,"message":"too many"}}"""u8, (byte)'\n']);
        }

        Assert.Equal(
            ErrorCode.LimitExceeded, (await Assert.ThrowsAsync<OleddException>(() => oled.GetStatusAsync())).Code);
    }

    private sealed class TimerLog : FakeTimeProvider
    {
        public TimeSpan NewestTimer { get; private set; }

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            ITimer timer = base.CreateTimer(callback, state, dueTime, period);
            NewestTimer = dueTime;
            return timer;
        }
    }
}
