using System.Numerics;
using System.Text;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Results;
using IslandGA.Workbench.Asking;
using IslandGA.Workbench.Pictures;
using IslandGA.Workbench.Reviewing;
using IslandGA.Workbench.Views;

namespace IslandGA.Workbench.Serving;

/// <summary>What the page may ask for. None of it changes the case.</summary>
internal sealed class Lookups(ReviewSession session, Catalogue catalogue, Reader reader)
{
    private const int MostHits = 200;

    private readonly Easel _easel = new();

    public Reply Get(Request request)
    {
        var state = session.State;
        var proof = state.Proof;
        return request.Path switch
        {
            [""] => OwnFile("workbench.html"),
            ["base.css" or "elements.js"] => Reply.File(
                request.Path[0],
                Encoding.UTF8.GetBytes(WebFiles.Text(request.Path[0]))
            ),
            [var name] when Path.HasExtension(name) => OwnFile(name),

            // The job is about to let go of its shreds.
            _ when state.IsClosed => Reply.NotFound,
            ["page-with"] => Reply.Json(PageWith(request, proof)),
            ["pages", var key, .. var rest] => proof.PageWith(key) is { } page
                ? OfPage(page, rest, request, proof)
                : Reply.NotFound,
            ["trays", var tray] => Reply.Json(catalogue.TraysOf(proof)[tray]),
            ["shreds", var number] => catalogue.ViewOf(Request.Whole(number), proof) is { } view
                ? Reply.Json(view)
                : Reply.NotFound,
            ["shreds", var number, "picture"] => catalogue[Request.Whole(number)] is { } scan
                ? Reply.Png(scan.Picture)
                : Reply.NotFound,
            ["joins", var join] => Reply.Json(new JoinViews(state).WithAlternatives(JoinName.Parse(join, proof.Bag))),
            ["joins", var join, "picture"] => Reply.Png(
                new Glimpse(proof.Bag, JoinName.Parse(join, proof.Bag)).Draw(proof.Joined, proof.Agenda.Settled)
            ),
            ["question"] => Reply.Json(new JoinViews(state).NextOn(TopicOf(request, proof))),
            ["load"] => Reply.Json(PageViews.Of(LoadOf(request, proof))),
            ["load", "picture"] => Reply.Png(LoadOf(request, proof).Draw()),
            ["answers"] => Reply.Json(session.Answers().Select(JoinViews.Of)),
            ["find"] => Reply.Json(
                reader.Find(request["text"] ?? "", proof.Edition).Take(MostHits).Select(PageViews.Of)
            ),
            _ => Reply.NotFound,
        };
    }

    private static Reply OwnFile(string name)
    {
        using var file = typeof(Lookups).Assembly.GetManifestResourceStream(name);
        using var content = new MemoryStream();
        file?.CopyTo(content);
        return Reply.File(name, file is null ? null : content.ToArray());
    }

    private static int PoseIn(string? text, Proof proof) => Request.Whole(text, below: proof.Poses.Count);

    /// <summary>
    /// A page is named by some of its poses. Its key may have changed since, and the question must not wait for the
    /// browser to learn that.
    /// </summary>
    private static int? PageOf(Request request, Proof proof) => proof.PageWithMost(PosesIn(request, proof));

    private static int[] PosesIn(Request request, Proof proof) =>
        [
            .. (request["poses"] ?? "")
                .Split(',', StringSplitOptions.RemoveEmptyEntries)
                .Select(pose => PoseIn(pose, proof)),
        ];

    private static Topic TopicOf(Request request, Proof proof) =>
        (request["pose"], PageOf(request, proof)) switch
        {
            ({ } pose, _) => Topic.OfShred(PoseIn(pose, proof)),
            (_, { } page) when request["x"] is not null => Topic.OfGap(proof.Edition.Pages[page], request.Point),
            (_, { } page) => Topic.Of(proof.Edition.Pages[page]),
            _ => Topic.OfLoose(proof.LoosePoses),
        };

    private static Load LoadOf(Request request, Proof proof)
    {
        var held = new Tile(PoseIn(request["pose"], proof), Vector2.Zero);
        return new Load(
            proof.Bag,
            request["whole"] == "true" ? proof.MovingWith(held.Pose).From(held, _ => true) : [held]
        );
    }

    private object? PageWith(Request request, Proof proof) =>
        PageOf(request, proof) is { } page ? Opened(page, proof) : null;

    private Reply OfPage(int index, string[] path, Request request, Proof proof)
    {
        var page = proof.Edition.Pages[index];
        return path switch
        {
            [] => Reply.Json(Opened(index, proof)),
            ["thumbnail"] => Reply.File(".png", _easel.ThumbnailOf(page)),
            ["landing"] => Reply.Json(PageViews.Of(LoadOf(request, proof).LandingOn(page, request.Point))),
            [var level, var column, var row] => Reply.File(
                ".png",
                _easel.SquareOf(page, Request.Whole(level), Request.Whole(column), Request.Whole(row))
            ),
            _ => Reply.NotFound,
        };
    }

    private object Opened(int index, Proof proof)
    {
        session.PosesInHand = Array.ConvertAll(proof.Edition.Pages[index].File.Spots, spot => spot.Pose);
        return PageViews.Of(index, proof);
    }
}
