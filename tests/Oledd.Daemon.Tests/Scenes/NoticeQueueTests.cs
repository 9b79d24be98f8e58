using Oledd.Base;
using Oledd.Daemon.Scenes;
using Oledd.Protocol;

namespace Oledd.Daemon.Tests.Scenes;

public sealed class NoticeQueueTests : IDisposable
{
    private readonly VirtualDisplay _display = new();

    private IEnumerable<string> Closed =>
        _display.EventsNamed(EventNames.NotificationClosed).Select(closed => $"{closed.Id} {closed.Reason}");

    public void Dispose() => _display.Dispose();

    [Fact]
    public void Equals_take_turns_and_a_timeout_counts_only_the_time_in_view()
    {
        Post("a");
        Post("b", seconds: 7);
        Post("c");
        Post("z", Urgency.Low);

        Assert.Equal("aaaaabbbbbcccccaaaaabbcccccaaaaa", ShownEachSecond(32));
        Assert.Equal(["b expired"], Closed);
    }

    [Fact]
    public void One_that_has_had_its_turn_makes_way_at_once()
    {
        Post("a");
        _display.Run(seconds: 60);
        Post("b", seconds: 2);

        Assert.Equal("bbaaaaaaaaaa", ShownEachSecond(12));
    }

    [Fact]
    public void Replacing_a_notification_does_not_lengthen_its_turn()
    {
        Post("a", seconds: 5);
        Post("b", seconds: 2);

        Assert.Equal("aaaaabba", ShownEachSecond(8, meanwhile: () => Post("a", seconds: 5)));
    }

    [Theory]
    [InlineData(0u, "2-9")]
    [InlineData(1u, "1-0")]
    public void A_critical_one_displaces_the_least_urgent_and_one_of_its_own_at_its_user_s_limit(uint user, string gone)
    {
        for (int index = 0; index < Quota.NoticesPerUser; index++)
        {
            Post($"1-{index}", owner: 1);
            Post($"2-{index}", index == 9 ? Urgency.Low : Urgency.Normal, owner: 2);
        }

        Assert.Throws<RefusalException>(() => Post("normal", owner: user));
        Post("alert", Urgency.Critical, owner: user);

        Assert.Equal("alert", _display.Scene.Notices.Showing?.Id);
        Assert.Equal([$"{gone} displaced"], Closed);
    }

    [Fact]
    public void Among_nothing_but_critical_ones_the_user_with_the_most_gives_way()
    {
        Post("first", Urgency.Critical, owner: 3);
        for (int index = 1; index < 2 * Quota.NoticesPerUser; index++)
        {
            Post($"n{index}", Urgency.Critical, owner: (uint)(1 + index % 2));
        }

        Post("alert", Urgency.Critical);

        Assert.Equal(["n1 displaced"], Closed);
    }

    private void Post(string id, Urgency urgency = Urgency.Normal, int? seconds = null, uint owner = 0)
    {
        TimeSpan timeout = seconds is null ? Moment.Never : TimeSpan.FromSeconds(seconds.Value);
        _display.Scene.Change(() => _display.Scene.Notices.Post(new Notice(id, owner, urgency, timeout) { Text = id }));
    }

    private string ShownEachSecond(int seconds, Action? meanwhile = null)
    {
        string shown = "";
        for (int second = 0; second < seconds; second++)
        {
            _display.Run(seconds: 0.5);
            shown += _display.Scene.Notices.Showing?.Id;
            meanwhile?.Invoke();
            _display.Run(seconds: 0.5);
        }

        return shown;
    }
}
