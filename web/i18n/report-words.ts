export const REPORT_PHRASES = {
  report: ["Report", "計算書"],
  saveReport: ["Save the report", "計算書を保存"],
  reportTip: [
    "Saves the calculation report as one HTML file, which prints on A4 and holds the model.",
    "計算書を 1 つの HTML ファイルに保存します。A4 に印刷でき、モデルも含まれます。",
  ],
  reportWaits: [
    "The report follows when the analyses are done.",
    "解析が終わりしだい計算書を保存します。",
  ],
  reportInterrupted: [
    "The model changed while the report was waiting. Ask for it again.",
    "計算書の作成中にモデルが変更されました。もう一度保存してください。",
  ],
  reportSaved: [
    "Saved {name}. Open it to read or print it.",
    "{name} を保存しました。開いて閲覧・印刷できます。",
  ],
  "report.title": ["Calculation report", "構造計算書"],
  "report.definition": ["Definition", "内容"],
  "report.count": ["Count", "数量"],
  "report.theStructure": ["The structure", "解析モデル"],
  "report.edited": [
    "Single nodes, members or supports were edited after generating. The embedded model has those edits.",
    "生成後に節点・部材・支点を個別に編集しています。内容は埋め込まれたモデルにあります。",
  ],
  "report.downwards": ["Total, downwards", "鉛直荷重の合計"],
  "report.mass": [
    "Counted as mass, besides the structure's own: {loads}.",
    "自重のほかに質量に算入する荷重：{loads}。",
  ],
  "report.members": ["Members", "部材の検定比"],
  "report.rules": ["The worst case of each rule", "検定項目ごとの最大値"],
  "report.working": ["Calculations", "計算式"],
  "report.governingMembers": ["Governing members", "値の大きい部材"],
  "report.governingShells": ["Shells with the largest Nx", "Nx の大きいシェル要素"],
  "report.largestReactions": ["Largest reactions", "大きい支点反力"],
  "report.firstModes": ["The first modes", "主なモード"],
  "report.selfChecks": ["Self-check", "自己検証"],
  "report.warnings": ["Warnings", "警告"],
  "report.assumptions": ["Assumptions", "解析上の仮定"],
  "report.footer": [
    "This file holds its model: drop it on Lamella to open it again. The engineer who uses these results is responsible for them.",
    "このファイルにはモデルが含まれており、Lamella にドロップすると再び開けます。結果の利用は設計者の責任で行ってください。",
  ],
  "assumes.members": [
    "Members are straight beams or trusses that meet at points, without warping stiffness. Cladding has no stiffness, and passes its load to the joints.",
    "部材は節点で接合された直線の梁要素またはトラス要素で、そり剛性は無視します。仕上材は剛性をもたず、荷重を節点に伝えます。",
  ],
  "assumes.shells": [
    "Shells are layered eight-node elements. Their transverse shear never yields, and edge beams stay elastic.",
    "シェルは 8 節点の積層要素です。面外せん断は降伏せず、縁梁は弾性とします。",
  ],
  "assumes.mass": [
    "Mass is lumped at the nodes. Supports are rigid unless they have springs, and all move together in an earthquake.",
    "質量は節点に集中させます。支点はばねの指定がなければ剛とし、地震動は全支点に同時に入力します。",
  ],
  "assumes.signs": [
    "Z is up, and tension is positive. The peaks of an earthquake are magnitudes that do not occur together.",
    "Z 軸は鉛直上向き、引張を正とします。地震応答の最大値は絶対値で、同時には生じません。",
  ],
  "assumes.static": [
    "Static analysis is linear and elastic, with small displacements.",
    "静的解析は微小変形の線形弾性解析です。",
  ],
  "assumes.modal": [
    "Modes are those of the unloaded elastic structure.",
    "固有振動は無載荷の弾性状態で求めます。",
  ],
  "assumes.spectrum": [
    "The spectrum analysis is elastic, with one damping ratio in every mode.",
    "応答スペクトル解析は弾性で、全モードに同じ減衰定数を用います。",
  ],
  "assumes.buckling": [
    "Linear buckling is that of the perfect elastic structure, and holds no safety factor.",
    "線形座屈は完全形状の弾性体に対する値で、安全率を含みません。",
  ],
  "assumes.path": [
    "A load path has only the imperfection and the yielding that its options name. Local and lateral-torsional buckling of thin walls are absent.",
    "荷重経路解析では、設定した初期不整と降伏だけを考慮します。板要素の局部座屈とそりねじれは考慮しません。",
  ],
  "assumes.capacity": [
    "The capacity factors hold no safety factor, and no residual stress.",
    "座屈耐力の荷重係数は、安全率と残留応力を含みません。",
  ],
  "assumes.equivalentLoad": [
    "The equivalent static load is fitted to the axial forces of the spectrum analysis, and only approximates its other results.",
    "等価静的地震荷重は応答スペクトル解析の軸力に適合させたもので、他の応答は近似です。",
  ],
  "assumes.history": [
    "A time history uses Newmark's method. Its peaks belong to the motions that were run, and another motion gives others.",
    "時刻歴応答解析はニューマーク法によります。最大値は入力した地震動に対するもので、地震動によって変わります。",
  ],
  "assumes.dynamicBuckling": [
    "Dynamic buckling is found from trial histories, so it depends on their duration. An elasto-plastic factor can be too high: in one published case it is 44 % over.",
    "動的座屈荷重は時刻歴の試行から求めるため、継続時間に依存します。弾塑性の値は過大になることがあり、文献の一例では 44 % 上回ります。",
  ],
  "assumes.grsa": [
    "Yielding braces are replaced by an equivalent stiffness and damping, which is an approximation.",
    "降伏するブレースは等価な剛性と減衰に置き換えており、近似解です。",
  ],
  "assumes.formFinding": [
    "The shapes come from a random search, and need not be the best there are.",
    "形状は乱数を用いた探索の結果であり、厳密な最適解とは限りません。",
  ],
  "assumes.check": [
    "The design check takes first-order elastic forces. The earthquake's peaks along its directions are added by SRSS, and stability under it takes an equivalent static load.",
    "設計検定には一次の弾性応力を用います。地震応答は各方向を SRSS で合成し、地震時の全体安定には等価静的地震荷重を用います。",
  ],
  named: ["{name}: {value}", "{name}：{value}"],
  "report.kind": ["Kind", "種類"],
  "report.supports": ["Supported nodes", "支点数"],
  "report.linearFactor": ["Linear factor", "線形座屈荷重係数"],
  "report.capacity": ["Capacity factor", "座屈耐力の係数"],
} as const;
