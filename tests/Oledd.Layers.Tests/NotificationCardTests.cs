using Oledd.Base;
using Oledd.Graphics;
using Oledd.Testing;

namespace Oledd.Layers.Tests;

public class NotificationCardTests
{
    [Theory]
    [InlineData(128, 64)]
    [InlineData(128, 32)]
    [InlineData(88, 48)]
    public void Every_subset_of_fields_is_shown_and_leaves_room_to_shift(int width, int height)
    {
        for (int subset = 1; subset < 32; subset++)
        {
            string? title = (subset & 1) == 0 ? null : "Backup";
            string? text = (subset & 2) == 0 ? null : "Going";
            string? icon = (subset & 4) == 0 ? null : "disk";
            int? progress = (subset & 8) == 0 ? null : 40;
            bool critical = (subset & 16) != 0;
            var stage = new Stage(width, height);
            Bitmap picture = stage.Show(
                NotificationCard.Create(title, text, icon, progress, critical, Stage.Fonts, width, height));

            Ink.AssertRoomToShift(picture);
            Assert.Equal(Moment.Never, stage.Holds);
            Bitmap inverse = picture.Clone();
            inverse.Fill(inverse.Bounds, Blend.Xor);
            Assert.True(text is null || Ink.Shows(picture, text), picture.ToRows());
            Assert.True(title is null || Ink.Shows(picture, title) || Ink.Shows(inverse, title), picture.ToRows());
        }
    }

    [Theory]
    [MemberData(nameof(StockPageTests.Sizes), MemberType = typeof(StockPageTests))]
    public void Long_text_comes_into_view_in_time(int width, int height)
    {
        string text = string.Concat(Enumerable.Repeat("Hgy jump ", 24)) + "END";
        var stage = new Stage(width, height);
        Layer card = NotificationCard.Create("Title", text, "info", 50, false, Stage.Fonts, width, height);
        string last = "";
        for (int step = 0; step < 60; step++)
        {
            Bitmap picture = stage.Show(card);
            if (picture.ToRows() != last && Ink.Shows(picture, "END"))
            {
                return;
            }

            last = picture.ToRows();
            stage.Wait(2);
        }

        Assert.Fail("The end of the text was never shown.");
    }

    [Theory]
    [InlineData(null)]
    [InlineData(50)]
    public void Long_text_straddles_no_colour_boundary(int? progress)
    {
        string text = string.Concat(Enumerable.Repeat("Hgy jump ", 20));
        Layer card = NotificationCard.Create("Hgy", text, null, progress, critical: true, Stage.Fonts, 128, 64);
        Bitmap picture = new Stage().Show(card);
        Assert.False(Ink.Straddles(picture, 16) || Ink.Straddles(picture, 48), picture.ToRows());
    }
}
