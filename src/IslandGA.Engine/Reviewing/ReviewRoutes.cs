using System.Globalization;
using System.Net;
using System.Text;
using System.Text.Json;
using IslandGA.Core.Layouts;
using IslandGA.Core.Logging;
using IslandGA.Core.Review;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Results;
using IslandGA.Imaging;
using IslandGA.Imaging.Writing;

namespace IslandGA.Engine.Reviewing;

internal sealed record Reply(HttpStatusCode Status, string Type, byte[] Body)
{
    public static Reply Text(HttpStatusCode status, string text, string type = "text/plain") =>
        new(status, $"{type}; charset=utf-8", Encoding.UTF8.GetBytes(text));

    public static Reply Json(object value) =>
        new(HttpStatusCode.OK, "application/json", JsonSerializer.SerializeToUtf8Bytes(value));
}

/// <summary>What the review page may ask for, and what it may say.</summary>
/// <param name="finish">Ends the review.</param>
internal sealed class ReviewRoutes(ReviewSession session, Bag bag, Action finish)
{
    private static readonly Reply NotFound = Reply.Text(HttpStatusCode.NotFound, "There is no such thing here.");

    public Reply Get(string path) =>
        path.Split('/') switch
        {
            [""] => Reply.Text(HttpStatusCode.OK, WebFiles.Text("review.html"), "text/html"),
            ["base.css" or "review.css"] => Reply.Text(HttpStatusCode.OK, WebFiles.Text(path), "text/css"),
            ["elements.js" or "tiles.js" or "question.js" or "table.js" or "review.js"] => Reply.Text(
                HttpStatusCode.OK,
                WebFiles.Text(path),
                "text/javascript"
            ),
            ["shreds"] => Reply.Json(Shreds()),
            ["state", var known] => session.State is var state && known != $"{state.Revision}"
                ? Reply.Json(Shown(state))
                : Reply.Json(false),
            ["tile", var number]
                when int.TryParse(number, CultureInfo.InvariantCulture, out var pose) && IsPose(pose) => new Reply(
                HttpStatusCode.OK,
                "image/png",
                PictureWriter.Encode(bag.TileOf(pose))
            ),
            _ => NotFound,
        };

    public Reply Post(string action, byte[] body)
    {
        try
        {
            var said = JsonSerializer.Deserialize<Said>(body, JsonSerializerOptions.Web) ?? throw new JsonException();
            return Do(action, said) ? Reply.Json(Shown(session.State)) : NotFound;
        }
        catch (JsonException)
        {
            return Reply.Text(HttpStatusCode.BadRequest, "That is no verdict.");
        }
        catch (Exception refusal) when (refusal is InputException or OutputException)
        {
            return Reply.Text(HttpStatusCode.Conflict, refusal.Message);
        }
    }

    private static double[][] Listed(Tile[] tiles) =>
        Array.ConvertAll(tiles, tile => new[] { tile.Pose, Math.Round(tile.X), Math.Round(tile.Y) });

    private static object Shown(ReviewState state) =>
        new
        {
            revision = state.Revision,
            screen = state.Screen.Number,
            candidates = state.Screen.Candidates.Select(candidate => new
            {
                pose = candidate.Join.Pose,
                side = (int)candidate.Join.Side,
                other = candidate.Join.Other,
                chance = candidate.Chance,
                tiles = Listed(candidate.Tiles),
            }),
            fragments = state.Table.Fragments.Select(Listed),
            kept = state.Verdicts.JoinsWith(Ruling.Keep).Select(join => new[] { join.Pose, join.Other }),
            verdicts = state.Verdicts.All.Count,
            canUndo = state.Verdicts.All.Count > 0,
            quarters = state.Quarters,
            isSearching = state.IsSearching,
            trouble = state.Trouble,
        };

    private bool Do(string action, Said said)
    {
        Action? deed = action switch
        {
            "accept" => () => session.Accept(said.Screen, said.Candidate),
            "reject" => () => session.RejectAll(said.Screen),
            "skip" => () => session.Skip(said.Screen),
            "undo" => () => session.Undo(said.Screen),
            "join" => () => session.Keep(said.Screen, JoinOf(said)),
            "finish" => finish,
            _ => null,
        };
        deed?.Invoke();
        return deed is not null;
    }

    private bool IsPose(int pose) => pose >= 0 && pose < bag.Poses.Count;

    private Join JoinOf(Said said)
    {
        var areTwo =
            IsPose(said.Pose) && IsPose(said.Other) && bag.Poses.ShredOf(said.Pose) != bag.Poses.ShredOf(said.Other);
        var join = areTwo && Enum.IsDefined(said.Side) ? bag.JoinAt(said.Pose, said.Side, said.Other, said.Drop) : null;
        return join ?? throw new InputException("Those two shreds do not touch.");
    }

    /// <summary>By pose, but for the signs, which are by turn.</summary>
    private object Shreds()
    {
        var poses = bag.Poses;
        var all = Enumerable.Range(0, poses.Count).ToArray();
        return new
        {
            names = all.Select(pose => PlainText.Of(bag.Placed[poses.FaceOf(pose)].Name)),
            sizes = all.Select(bag.SizeOf).Select(size => new[] { size.Width, size.Height }),
            signs = Enumerable.Range(0, poses.Turns).Select(turn => new[] { poses.SignX(turn), poses.SignY(turn) }),
            slides = bag is ChipBag,
        };
    }

    /// <param name="Drop">As in <see cref="Bag.JoinAt"/>.</param>
    private sealed record Said(int Screen, int Candidate, int Pose, Side Side, int Other, double Drop);
}
