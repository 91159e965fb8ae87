using System.Numerics;
using ToolchainBridge.Bist.Signatures;

namespace ToolchainBridge.Bist.Tests.Signatures;

public sealed class PolynomialTests
{
    [Fact]
    public void Primitive_EveryDegree_GivesXTheFullOrder()
    {
        HashSet<ulong> primes = [];
        for (var degree = 2; degree <= Polynomial.MaxDegree; degree++)
        {
            var order = ulong.MaxValue >> (64 - degree);
            AddFactors(primes, order, degree);
            if (degree >= Polynomial.MinDegree)
            {
                var modulus = (BigInteger.One << degree) | Polynomial.Primitive(degree).Taps;
                Assert.Equal(1, PowerOfX(order, modulus, degree));
                Assert.All(primes.Where(prime => order % prime == 0), prime =>
                    Assert.NotEqual(1, PowerOfX(order / prime, modulus, degree))
                );
            }
        }
    }

    [Theory]
    [InlineData(8, 0x63UL)]
    [InlineData(12, 0x53UL)]
    [InlineData(16, 0x2DUL)]
    public void Step_FromOne_VisitsEveryStateAndAgreesWithPower(int degree, ulong taps)
    {
        var polynomial = new Polynomial(degree, taps);
        List<ulong> states = [1];
        while (polynomial.Step(states[^1]) is not 1 and var next)
        {
            states.Add(next);
        }

        Assert.Equal((1 << degree) - 1, states.Count);
        Assert.All([0, 1, 77, 254], clocks => Assert.Equal(states[clocks], polynomial.Power((ulong)clocks)));
    }

    [Fact]
    public void ToString_TheDissertationsPolynomial_IsWrittenOut() =>
        Assert.Equal("x^8+x^6+x^5+x+1", new Polynomial(8, 0x63).ToString());

    // A prime that divides 2^n - 1 and no smaller such number is 1 modulo n.
    private static void AddFactors(HashSet<ulong> primes, ulong number, int degree)
    {
        foreach (var prime in primes)
        {
            for (; number % prime == 0; number /= prime) { }
        }

        for (var trial = (ulong)degree + 1; trial * trial <= number; trial += (ulong)degree)
        {
            for (; number % trial == 0; number /= trial)
            {
                primes.Add(trial);
            }
        }

        primes.UnionWith(number > 1 ? [number] : []);
    }

    private static BigInteger PowerOfX(ulong exponent, BigInteger modulus, int degree)
    {
        BigInteger result = 1,
            square = 2;
        for (; exponent > 0; exponent >>= 1, square = Multiply(square, square))
        {
            result = exponent % 2 == 1 ? Multiply(result, square) : result;
        }

        return result;

        BigInteger Multiply(BigInteger a, BigInteger b)
        {
            BigInteger product = 0;
            for (; b > 0; b >>= 1, a = (a << 1) >> degree == 0 ? a << 1 : (a << 1) ^ modulus)
            {
                product ^= b.IsEven ? 0 : a;
            }

            return product;
        }
    }
}
