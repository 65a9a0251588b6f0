#include "freest3/syntax/respellings.h"

#define WRITES "writes '$R' here"
#define DUAL "Dual a|A|(|!|?|+|&|*|Skip|Close|Wait", 0, 0, "dualof", "writes 'dualof' for 'Dual'"
#define KIND "1T|*T|1S|*S|1A|*A"
#define IN_LINE "puts the kind in the declaration: write "
#define NEW "writes 'new @T ()' for 'channel @T'"

const Respelling SYNTAX_OF_5[] = {
    {"- ~1->", 0, 1, "1->", "writes '1->' for '-1->'", false},
    {"- ~*->", 0, 1, "->", "writes '->' for '-*->'", false},
    {"- ~a ~->", 0, 2, NULL, "has no multiplicity variables; write '->' or '1->'", false},
    {DUAL, true},
    {"of &", 0, 1, NULL, "takes a choice with 'match c with { Label c -> ..., ... }'", false},
    {"of { &", 0, 2, NULL, "takes a choice with 'match c with { Label c -> ..., ... }'", false},
    {"of A|(|_|[", 0, 1, NULL, "needs braces and commas: write 'of { A -> ..., B -> ... }'", false},
    {"( & A", 1, 2, "$2", "writes '$2' for '&$2'", false},

    {"type A : 1|* C $", 0, 5, NULL, IN_LINE "'type $1 : $3$K = ...'", false},
    {"type A : " KIND " $", 0, 4, NULL, IN_LINE "'type $1 : $3 = ...'", false},
    {"( a : 1|* C )", 0, 5, "$1:$3$K", WRITES, false},
    {"( a : " KIND " )", 0, 4, "$1:$3", WRITES, false},
    {": 1|* C", 1, 2, "$1$K", "writes '$1$K' for '$1C'", false},
    {"forall ... ->", 2, 2, ".", "writes '.' for the '->' after 'forall'", false},

    {"\\ @ a ->", 0, 3, "\\\\$2 =>", WRITES, false},
    {"\\ @", 0, 1, NULL, "writes '\\\\a =>' or '\\\\a:1T =>' for '\\@a ->'", false},
    {"\\ ( a|_ : ... ) ->|1->|-", 1, 5, "$2:$4", WRITES, false},
    {"\\ ( a|_ :", 1, 3, NULL, "has no parentheses round a parameter: write '\\$2:T'", false},
    {"\\ a|_ ->|1->|-|a", 1, 2, NULL, "needs the type of each parameter: write '\\$1:T'", false},
    {0},
};

const Respelling VALUES_OF_5[] = {
    {"channel @ ( ... )", 0, 4, "new @($3) ()", NEW, false},
    {"channel @ a|A|Close|Wait|End", 0, 2, "new @$2 ()", NEW, false},
    {"channel @", 0, 0, NULL, NEW, false},
    {0},
};

const Respelling TYPES_OF_5[] = {
    {DUAL, false},
    {"Close|Wait", 0, 0, "End", "has '$0' only from 3.1 on; write 'End'", false},
    {"End", 0, 0, NULL, "has 'End' only in 3.0; write 'Close' at one end and 'Wait' at the other",
     false},
    {0},
};
