using Oledd.Base;
using Oledd.Control.Feeding;

namespace Oledd.Clients.Tests.Feeding;

public class OutboxTests
{
    [Fact]
    public void The_newest_change_is_due_at_once()
    {
        var outbox = new Outbox(Moment.Never);
        outbox.TryPut(Line("a", "1"), At(0));
        outbox.Take(At(0));

        outbox.TryPut(Line("a", "2"), At(1));
        outbox.TryPut(Line("a", "3"), At(2));
        outbox.TryPut(Line("a", "3"), At(3));

        (Update sent, TimeSpan readAt) = Assert.Single(outbox.Take(At(3)));
        Assert.Equal(("3", At(3)), (sent.Values["a"]?.Text, readAt));
        Assert.Equal(Moment.Never, outbox.Due);
    }

    [Fact]
    public void What_is_sent_leaves_the_same_values_as_every_line_in_turn()
    {
        var random = new Random(1);
        var outbox = new Outbox(Moment.Never);
        Dictionary<string, string> wanted = [], sent = [];
        for (int now = 0; now < 100_000; now += random.Next(100))
        {
            string text = $"{random.Next(2)}";
            Update update = random.Next(4) switch
            {
                0 => Line("a.x", text),
                1 => new(1, new() { ["a.y"] = Contents.Of(text) }, ["a"]),
                2 => new(1, new() { ["a.x"] = Contents.Of("0"), ["b"] = Contents.Of(text) }, ["a", "b"]),
                _ => Line("b", text),
            };
            outbox.TryPut(update, At(now));
            Apply(update, wanted);
            if (random.Next(20) == 0)
            {
                sent.Clear();
                outbox.SendAgain(At(now));
            }

            if (random.Next(2) == 0)
            {
                outbox.Take(At(now)).ForEach(entry => Apply(entry.Update, sent));
                Assert.Equal(wanted, sent);
            }
        }

        static void Apply(Update update, Dictionary<string, string> values)
        {
            foreach (string name in values.Keys.Where(name => update.Under.Contains(name[..1])))
            {
                values.Remove(name);
            }

            update.Values.ToList().ForEach(entry => values[entry.Key] = entry.Value!.Text);
        }
    }

    [Theory]
    [InlineData(2000, 16, 61)]
    [InlineData(500, 16, 250)]
    [InlineData(1000, 990, 122)]
    [InlineData(1000, 400, 150)]
    public void Repeats_are_seldom_sent_and_never_expire(int ttl, int every, int mostInAMinute)
    {
        var outbox = new Outbox(At(ttl));
        (TimeSpan expires, TimeSpan lastLine, int sent) = (At(1), At(0), 0);
        for (int now = 0; now < 60_000 + ttl; now++)
        {
            if (now % every == 0 && now < 60_000)
            {
                outbox.TryPut(new Update(1, "a", Contents.In("0;0;")), lastLine = At(now));
            }

            Assert.True(At(now) < expires || At(now) >= lastLine + At(ttl), $"expired at {now} ms");
            foreach ((_, TimeSpan readAt) in outbox.Take(At(now)))
            {
                (expires, sent) = (readAt + At(ttl), sent + 1);
            }
        }

        Assert.Equal(lastLine + At(ttl), expires);
        Assert.InRange(sent, 1, mostInAMinute + 1);
    }

    [Fact]
    public void It_holds_a_bounded_number_of_names_and_loses_none_unsent()
    {
        var outbox = new Outbox(Moment.Never);
        Assert.All(Enumerable.Range(0, Outbox.MostNames), n => Assert.True(outbox.TryPut(Line($"{n}", ""), At(0))));

        Assert.False(outbox.TryPut(Line("more", ""), At(0)));
        Assert.Equal(Outbox.MostNames, outbox.Take(At(0)).Count);
        Assert.True(outbox.TryPut(Line("more", ""), At(0)));
    }

    private static TimeSpan At(int milliseconds) => TimeSpan.FromMilliseconds(milliseconds);

    private static Update Line(string name, string text) => new(1, name, Contents.Of(text));
}
