export const japaneseShellMessages = {
  "kind.shell": "シェル",
  plateOnMember:
    "断面「{section}」はシェル用ですが、部材 {member} に使われています。線材の断面を選んでください。",
  shellNeedsPlate:
    "シェル {shell} には板または鉄筋コンクリートの断面が必要ですが、「{section}」はどちらでもありません。",
  roofNeedsPlate:
    "シェル屋根には板または鉄筋コンクリートの断面が必要です。選択するか、追加してください。",
  latticeNeedsBar: "ラチスには鋼管などの線材の断面が必要です。選択するか、追加してください。",
  shellFolded:
    "シェル {shell} がつぶれているか、曲がりすぎています。隅の 4 節点を順に、続けて各辺の中点を指定するか、分割を細かくしてください。",
  upInShell: "シェル {shell} の「up」が面内にあります。上面から外へ向かう方向を指定してください。",
  storeysIgnoreShells: "層せん断力は線材だけの値で、シェルの負担分を含みません。",
  steelAndConcrete:
    "材料には fy と fc のどちらか一方を指定します。鉄筋には別の材料を使ってください。",
  tensionTooHigh: "引張強度が fc の半分を超えています。単位を確認してください。",
  crushesWhileElastic:
    "このコンクリートは fc に達する前に圧壊します。E と fc の単位を確認してください。",
  barsDoNotFit: "鉄筋がシェルに納まりません。径・間隔・かぶりを確認してください。",
  cannotFollow:
    "従動荷重にできるのは、シェル全体への法線方向の圧力だけです。「follower」を外すか、シェルに領域を指定してください。",
  throatTooWide: "のど部が脚部より太くなっています。半径を小さくしてください。",
  oculusTooWide: "頂部開口がスパンの 0.9 倍を超えています。小さくしてください。",
  shellCracks:
    "シェル {shell} のコンクリートが引張強度の {ratio} 倍に達します。ひび割れが生じますが、線形解析では考慮されません。",
  shellYields: "シェル {shell} の応力度が強度の {ratio} 倍に達します。線形解析は成り立ちません。",
  concreteStaysElastic:
    "この解析では、応力度にかかわらずコンクリートは弾性のままです。ひび割れと圧壊を考慮するには、ファイバーを選んでください。",
};
