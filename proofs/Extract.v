(** The proved checker as OCaml. Its numbers stay Coq's own binary ones. *)

Require Import Checker.
From Coq Require Import Extraction ExtrOcamlBasic.

Extraction "proved.ml" check.
