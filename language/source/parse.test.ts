import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { showExpression as show, showFields } from "../../fixtures/harness/show.ts";
import { isBallError } from "../../support/errors.ts";
import { parseArguments, parseExpression, parseLoopStart, parsePattern } from "./parse.ts";
import { parseType, parseTypeArguments, replaceNames } from "./types.ts";

function assertParses(parse, cases) {
  for (const [text, expected] of Object.entries(cases)) assert.equal(parse(text), expected, text);
}

test("expressions take the forms that the encoder gives them", () => {
  assertParses((text) => show(parseExpression(text)), {
    "0xFF + 1_000 + 1e3 + .5": "add<add<add<255,1000>,1000d>,0.5d>",
    "-9223372036854775808": "negate<-9223372036854775808>",
    "'a\\n\\u{1F600}' r'\\n'": '"a\\n😀\\\\n"',
    "'x$y${z + 1}'": 'concat<concat<"x",to_string<y>>,to_string<add<z,1>>>',
    "const <int>[1, ...xs, if (a) 2]": 'typed_list<"<int>",[1,spread<xs>,collection_if<a,2>]>',
    "{}": "map_create<>",
    "<int>{}": 'set_create<"<int>",[]>',
    "{'a': null}": 'map_create<{key="a" value=null}>',
    "a ?? b || c && d == 1 + 2 * 3": "null_coalesce<a,or<b,and<c,equals<d,add<1,multiply<2,3>>>>>>",
    "a < b ? c >> 1 : !true": "if<less_than<a,b>,right_shift<c,1>,not<true>>",
    "x is int ? 1 : x as List<List<int>>?": 'if<is<x,"int">,1,as<x,"List<List<int>>?">>',
    "coords[0]!.length": "null_check<index<coords,0>>.length",
    "f(1) + g(1, k: 2) + o.m()": "add<add<f(1),g({arg0=1 k=2})>,m({self=o})>",
    "const Box<int>(1)": ':Box{__type_args__="<int>" arg0=1}',
    "List<int>.filled(2, 0)": "filled({self=List arg0=2 arg1=0})",
    "(1, n: (2))": "record<1,2>",
    "(int a, b) => a": "fn(a,b) a",
    "a?.b.c": "(__null_aware__=a;if<equals<__null_aware__,null>,null,__null_aware__.b.c>)",
  });
  assert.equal(showFields(parseArguments("('Car', power: hp,)")), 'arg0="Car" power=hp');
});

test("the start of a loop declares variables or runs expressions", () => {
  assertParses((text) => show(parseLoopStart(text)), {
    "var i = 0": "(i=0;)",
    "int i = 0, n = xs.length;": "(i=0;n=xs.length;)",
    "i = 1": "[assign<i,1>]",
    "": "[]",
  });
});

test("patterns become pattern messages", () => {
  assertParses((text) => show(parsePattern(text).pattern), {
    "Color.red || -1":
      "LogicalOrPattern{left=ConstPattern{value=Color.red} right=ConstPattern{value=negate<1>}}",
    "int? n && < 3":
      'LogicalAndPattern{left=VarPattern{name="n" type="int?"} right=RelationalPattern{operator="<" operand=3}}',
    "[_, ...var rest]":
      'ListPattern{elements=[WildcardPattern{},RestPattern{subpattern=VarPattern{name="rest"}}]}',
    "Point(:var x)": 'ObjectPattern{type="Point" fields=[{name="x" pattern=VarPattern{name="x"}}]}',
    "var (a,)": 'RecordPattern{fields=[{pattern=VarPattern{name="a"}}]}',
    "var v?": 'NullCheckPattern{pattern=VarPattern{name="v"}}',
    "{'k': var x as int}":
      'MapPattern{entries=[{key="k" value=CastPattern{pattern=VarPattern{name="x"} type="int"}}]}',
  });
  assert.equal(show(parsePattern("int x when x > 1").guard), "greater_than<x,1>");
});

test("type text is parsed, or is no Dart type", () => {
  const type = parseType("Map<String, List<geo:Box?>>?");
  assert.deepEqual([type.name, type.nullable], ["Map", true]);
  assert.deepEqual(type.args[1].args, [{ name: "geo:Box", args: [], nullable: true }]);
  const { returns, parts } = parseType("int Function(String s, {required bool b})");
  assert.deepEqual([returns.name, parts[0].type.name, parts[1].name], ["int", "String", "b"]);
  assert.equal(parseType("(int, String)").parts.length, 2);
  assert.equal(parseType("char*"), undefined);
  assert.equal(parseTypeArguments("String, int").length, 2);
  const shout = (name) => name.toUpperCase();
  assert.equal(replaceNames("p.Box<a> || 'a'", shout), "P.BOX<A> || 'a'");
});

test("text that is not understood is refused, with the reason", () => {
  assert.throws(() => parseExpression("1); exit(1"), /expected the end, found "\)"/);
  assert.throws(() => parseExpression("'open"), /a string is not closed/);
  assert.throws(() => parseExpression("() { return 1; }"), /cannot read the source text/);
  assert.throws(() => parseExpression("99999999999999999999"), /does not fit an int/);
  for (const piece of ["(", "[", "-", "1+", "a?.", "a<", "'${", "f(", "(a)=>"]) {
    assert.throws(() => parseExpression(piece.repeat(20_000)), isBallError, piece);
    assert.throws(() => parsePattern(piece.repeat(20_000)), isBallError, piece);
  }
});

test("any text either parses or raises a BallError", () => {
  const pieces =
    `( ) [ ] { } < > , : . ... ? ?. ! ' " ''' r' \\ \\u{ $ \${ => = - && || # /* // 0x 1 1e _ a B
    var const is as if when Function`.split(/\s+/);
  const piece = fc.oneof(fc.constantFrom(" ", ...pieces), fc.string({ maxLength: 1 }));
  const property = fc.property(fc.array(piece, { maxLength: 10 }), (parts) => {
    for (const parse of [
      parseExpression,
      parseArguments,
      parsePattern,
      parseLoopStart,
      parseType,
    ]) {
      try {
        parse(parts.join(""));
      } catch (error) {
        if (!isBallError(error, "invalid-module")) throw error;
      }
    }
  });
  fc.assert(property, { seed: 7, numRuns: 4000 });
});
