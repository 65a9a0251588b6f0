#include "freest5/syntax/respellings.h"

#define WRITES "writes '$R' here"
#define DUAL "dualof a|A|(|!|?|+|&|*|Skip|Close|Wait", 0, 0, "Dual", "writes 'Dual' for 'dualof'"
#define MATCH "has no 'match'; write 'case ... of', with a line '&Label c -> ...' for each branch"
#define CHANNEL "writes 'channel @T' for 'new @T ()'"
#define OWN_LINE "gives the kind a line of its own: write "

const Respelling SYNTAX_OF_3[] = {
    {"!-|of 1 ~->", 1, 2, "-1->", "writes '-1->' for '1->'", false},
    {"!- * ~->", 1, 2, "->", "writes '->' for '*->'", false},
    {DUAL, true},
    {"match ... with", 0, 0, NULL, MATCH, true},
    {"of {", 1, 1, NULL, "has no braces or commas after 'of'; give each branch its own line",
     false},
    {"select a", 1, 1, NULL, "has only labels that begin with a capital", false},
    {"rec a", 0, 0, NULL, "has no 'rec'; declare a 'type' that refers to itself", false},

    {"type|data A : 1|* 'A =", 0, 5,
     "type $1 : $3C\n$0 $1 =", OWN_LINE "'type $1 : $3C', then '$0 $1 ='", false},
    {"type|data A : 1|* A =", 0, 5,
     "type $1 : $3$4\n$0 $1 =", OWN_LINE "'type $1 : $3$4', then '$0 $1 ='", false},
    {"!( a : 1|* 'A !)|->", 1, 4, "($1 : $3C)", WRITES, false},
    {"!( a : 1|* A !)|->", 1, 4, "($1 : $3$4)", WRITES, false},
    {":|->|@ 1|* 'A", 1, 2, "$1C", "writes '$1C' for '$1A'", false},
    {"forall ... .", 2, 2, "->", "writes '->' for the '.' after 'forall'", false},
    {"1|* ~A .", 2, 2, "->", "writes '->' for the '.' after 'forall'", false},
    {"1|* ~A a .", 3, 3, "->", "writes '->' for the '.' after 'forall'", false},

    {"\\ ~\\ a = ~>", 0, 4, "\\@$2 ->", WRITES, false},
    {"\\ ~\\", 0, 1, NULL, "writes '\\@a ->' or '\\@(a : 1T) ->' for '\\\\a =>'", false},
    {"\\ a|_ : ... 1|->", 1, 3, "($1 : $3)", WRITES, false},
    {"\\ a|_ :", 1, 2, NULL, "puts each typed parameter in parentheses: write '\\($1 : T)'", false},
    {"∀", 0, 0, "forall", WRITES, false},
    {"λ", 0, 0, "\\", WRITES, false},
    {"→", 0, 0, "->", WRITES, false},
    {0},
};

const Respelling VALUES_OF_3[] = {
    {"new @ ( ... ) ( )", 0, 6, "channel @($3)", CHANNEL, false},
    {"new @ a|A|Close|Wait ( )", 0, 4, "channel @$2", CHANNEL, false},
    {"new @|(", 0, 0, NULL, CHANNEL, false},
    {"match ... with", 0, 0, NULL, MATCH, false},
    {0},
};

const Respelling TYPES_OF_3[] = {
    {DUAL, false},
    {"End", 0, 0, NULL, "has no 'End'; write 'Close' at one end and 'Wait' at the other", false},
    {0},
};

const Respelling LABELS_OF_3[] = {
    {"A", 0, 0, "&$0", "writes '$R' to match a branch of a choice", false},
    {0},
};
