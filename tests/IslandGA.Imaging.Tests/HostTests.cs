using BitMiracle.LibTiff.Classic;

namespace IslandGA.Imaging.Tests;

/// <summary>The program that we are part of may use LibTiff too.</summary>
[CollectionDefinition(DisableParallelization = true)]
[Collection(typeof(HostTests))]
public sealed class HostTests
{
    [Fact]
    public void A_hosts_handler_for_LibTiff_keeps_its_own_complaints_and_gets_none_of_ours()
    {
        var (hosts, file) = (
            new Counting(),
            Samples.Lossless.First(sample => sample.Value is [(byte)'I', (byte)'I', ..]).Value
        );
        var usual = Tiff.SetErrorHandler(hosts);
        try
        {
            Samples.Decode(file);
            Assert.Throws<InputException>(() => Samples.Decode(file[..(file.Length / 2)]));
            Assert.Equal(0, hosts.Errors);

            using (new Reading.TiffComplaints())
            {
                var meanwhile = new Thread(() => Tiff.Error("host", "of its own"));
                meanwhile.Start();
                meanwhile.Join();
            }

            Assert.Equal(1, hosts.Errors);
        }
        finally
        {
            Assert.Same(hosts, Tiff.SetErrorHandler(usual));
        }
    }

    private sealed class Counting : TiffErrorHandler
    {
        public int Errors { get; private set; }

        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args) => Errors++;
    }
}
