using System.Runtime.Intrinsics.X86;
using IslandGA.Core.Kernels;

namespace IslandGA.Core.Tests;

public class KeyTests
{
    private const int Length = 256;

    [Theory]
    [InlineData(1, false)]
    [InlineData(45, false)]
    [InlineData(45, true)]
    [InlineData(300, true)]
    public void The_panels_find_the_key_that_a_plain_sum_of_products_does(int count, bool isWide)
    {
        Assert.SkipWhen(isWide && !Avx512BW.IsSupported, "This processor has no vectors of 512 bits.");
        var random = new Rng((ulong)count);
        var (keys, queries) = (AnyKeys(count, random), AnyKeys(23, random));
        int ProductOf(int query, int key) =>
            queries[query].ToArray().Zip(keys[key].ToArray()).Sum(pair => pair.First * pair.Second);

        var nearest = new KeyPanels(keys) { IsWide = isWide }.Nearest(queries, 1);

        Assert.All(nearest, (key, query) =>
            Assert.Equal(Enumerable.Range(0, count).Max(other => ProductOf(query, other)), ProductOf(query, key))
        );
    }

    [Fact]
    public void A_key_is_nearest_to_itself_although_its_partial_sums_wrap_round()
    {
        var keys = AnyKeys(100, new Rng(1));

        Assert.Equal(Enumerable.Range(0, keys.Count), new KeyPanels(keys).Nearest(keys, 1));
    }

    private static KeyList AnyKeys(int count, Rng random)
    {
        var keys = new KeyList(count, Length);
        for (var index = 0; index < count; index++)
        {
            keys.Set(index, [.. Enumerable.Range(0, Length).Select(_ => random.NextGaussian() + 0.5f)]);
        }

        return keys;
    }
}
