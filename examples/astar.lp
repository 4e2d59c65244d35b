% A* search. An answer set is a tree of settled states that reaches the target; the directives grow it
% best first, so in the first answer set the route is a shortest one. Only states on the way are grounded.
% Input: start(State), target(State), move(From,To,Cost), and estimate(State,Rest), which must drop by no
% more than a move's cost. The last two may be derived on demand, from settled/1 and offered/1.

% Without a limit on the cost there is no finite ground program. Lazy grounding needs none.
#const limit = #sup.

offer(S,0,nowhere) :- start(S).
offer(To,G+Cost,From) :- settle(From,G,_), move(From,To,Cost), G+Cost <= limit.
offered(S) :- offer(S,_,_).

{ settle(S,G,From) } :- offer(S,G,From).
settled(S) :- settle(S,_,_).
:- settle(S,G1,From1), settle(S,G2,From2), (G1,From1) < (G2,From2).

cost(G) :- settle(S,G,_), target(S).
arrived :- cost(_).
:- not arrived.

on_route(S) :- settled(S), target(S).
step(From,To) :- on_route(To), settle(To,_,From), From != nowhere.
on_route(From) :- step(From,_).

% The least cost so far plus estimate goes first, and among equals the furthest. At the target, stop.
#heuristic settle(S,G,From) : T offer(S,G,From), T estimate(S,Rest),
                              not T settled(S), not T arrived. [G@-(G+Rest)]
#heuristic F settle(S,G,From) : T offer(S,G,From), T arrived. [0@0]

#show step/2.
#show cost/1.
